export const access = ({ ownedResource, created, named }) => ({
  ...ownedResource("projects", "/projects"),
  "projects.update": { who: "member", takesKeys: true, id: created("/projects"), body: named },
});
