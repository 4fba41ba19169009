/** Invented people for the demo. The first three get the password that the seed prints. */
export const DEMO_PEOPLE = [
  ["Ana Müller", "ana", "owner"],
  ["Bo O'Neil", "bo", "admin"],
  ["Cy Adeyemi", "cy", "member"],
  ["Dana Kowalski", "dana", "admin"],
  ["Elif Yılmaz", "elif", "member"],
  ["Farid Haddad", "farid", "member"],
  ["Grace Lindqvist", "grace", "member"],
  ["佐藤 陽菜", "hina", "member"],
  ["Iván Ortega", "ivan", "member"],
  ["Jun Park", "jun", "member"],
  ["Kavya Rao", "kavya", "member"],
  ["Léa Fontaine", "lea", "member"],
].map(([name = "", handle, role = ""]) => ({ name, email: `${handle}@example.com`, role }));

export const DEMO_GROUPS = [
  { name: "Design", handles: "cy elif hina lea" },
  { name: "Engineering", handles: "ana bo farid ivan jun kavya" },
  {
    name: "Finance",
    handles: "bo dana grace",
    role: { name: "Auditor", permissions: ["audit:read"] },
  },
].map(({ handles, ...group }) => ({
  ...group,
  emails: handles.split(" ").map((handle) => `${handle}@example.com`),
}));

export const DEMO_ROLES = [
  { name: "Recruiter", permissions: ["invitation:create", "invitation:revoke"] },
];

/** Has an account, and has asked to join. */
export const DEMO_APPLICANT = { name: "Omar Said", email: "omar@example.com" };
