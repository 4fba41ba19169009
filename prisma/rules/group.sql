-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- Group ===========================================================================================

ALTER TABLE "Group" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, UPDATE (key, name), DELETE ON "Group" TO app_tenant;

CREATE POLICY tenant ON "Group" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY changing ON "Group" TO app_tenant
  USING ((SELECT app.can('member:update')) AND "isManaged" = (app.directory_id() IS NOT NULL));

CREATE POLICY delegate_deleting ON "Group" AS RESTRICTIVE FOR DELETE TO app_tenant
  USING (app.may_give_roles_to_group(id) OR app.group_permissions(id) = '{}');

CREATE POLICY ending_project_shares ON "Group" AS RESTRICTIVE FOR DELETE TO app_tenant
  USING ((SELECT app.can('project:manage')) OR app.controls_projects_of(id));

CREATE POLICY reading ON "Group" FOR SELECT TO app_tenant USING (true);
CREATE POLICY starts_empty ON "Group" AS RESTRICTIVE FOR INSERT TO app_tenant WITH CHECK ("memberCount" = 0);

CREATE POLICY within_reach ON "Group" AS RESTRICTIVE FOR DELETE TO app_tenant USING (
  app.group_permissions(id) = '{}' OR app.holds_all(app.group_permissions(id)) AND app.outranks_group(id, '{}')
);

-- GroupMember =====================================================================================

ALTER TABLE "GroupMember" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, DELETE ON "GroupMember" TO app_tenant;

CREATE POLICY tenant ON "GroupMember" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY adding ON "GroupMember" FOR INSERT TO app_tenant
  WITH CHECK (
    (SELECT app.can('member:update'))
    AND EXISTS (
      SELECT FROM "Group" g
      WHERE g.id = "GroupMember"."groupId" AND g."isManaged" = (app.directory_id() IS NOT NULL)
    )
    AND (
      (SELECT app.role_of(app.user_id()) = 'owner')
      OR NOT EXISTS (
        SELECT FROM "GroupRole" given
        WHERE given."groupId" = "GroupMember"."groupId"
        AND (
          given."customRoleId" = ANY (
            (
              ARRAY(
                SELECT "CustomRole".id
                FROM "CustomRole"
                WHERE NOT app.holds_all("CustomRole".permissions)
              )
            )
          )
        )
      )
      AND (app.role_of("userId") = ANY (((SELECT app.roles_well_below()))::text[]))
      OR app.may_place("groupId", "userId")
    )
  );

CREATE POLICY adding_to_projects ON "GroupMember" AS RESTRICTIVE FOR INSERT TO app_tenant
  WITH CHECK ((SELECT app.can('project:manage')) OR app.controls_projects_of("groupId"));

CREATE POLICY delegate_adding ON "GroupMember" AS RESTRICTIVE FOR INSERT TO app_tenant WITH CHECK (
  (SELECT NOT app.rules() ? 'withheld') OR app.group_permissions("groupId") = '{}'
    OR app.may_give_roles_to("userId") AND NOT app.gives_beyond_delegate(app.group_permissions("groupId"))
);

CREATE POLICY delegate_removing ON "GroupMember" AS RESTRICTIVE FOR DELETE TO app_tenant USING (
  (SELECT app.may_touch_owners()) OR app.may_give_roles_to("userId") OR app.group_permissions("groupId") = '{}'
);

CREATE POLICY reading ON "GroupMember" FOR SELECT TO app_tenant USING (true);

CREATE POLICY removing ON "GroupMember" FOR DELETE TO app_tenant
  USING (
    (SELECT app.can('member:update'))
    AND EXISTS (
      SELECT FROM "Group" g
      WHERE g.id = "GroupMember"."groupId" AND g."isManaged" = (app.directory_id() IS NOT NULL)
    )
    AND (
      (SELECT app.role_of(app.user_id()) = 'owner')
      OR NOT EXISTS (
        SELECT FROM "GroupRole" given
        WHERE given."groupId" = "GroupMember"."groupId"
        AND (
          given."customRoleId" = ANY (
            (
              ARRAY(
                SELECT "CustomRole".id
                FROM "CustomRole"
                WHERE NOT app.holds_all("CustomRole".permissions)
              )
            )
          )
        )
      )
      AND (app.role_of("userId") = ANY (((SELECT app.roles_well_below()))::text[]))
      OR app.may_place("groupId", "userId")
    )
  );

CREATE POLICY removing_from_projects ON "GroupMember" AS RESTRICTIVE FOR DELETE TO app_tenant
  USING ((SELECT app.can('project:manage')) OR app.controls_projects_of("groupId"));

CREATE TRIGGER count_deleted AFTER DELETE ON "GroupMember" REFERENCING OLD TABLE AS changed_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.count_group_members('-1');

CREATE TRIGGER count_inserted AFTER INSERT ON "GroupMember" REFERENCING NEW TABLE AS changed_rows
  FOR EACH STATEMENT EXECUTE FUNCTION app.count_group_members('1');

-- GroupRole =======================================================================================

ALTER TABLE "GroupRole" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, DELETE ON "GroupRole" TO app_tenant;

CREATE POLICY tenant ON "GroupRole" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY delegate_granting ON "GroupRole" AS RESTRICTIVE FOR INSERT TO app_tenant
  WITH CHECK (app.may_give_roles_to_group("groupId") AND app.may_give_custom_role("customRoleId"));

CREATE POLICY delegate_taking_back ON "GroupRole" AS RESTRICTIVE FOR DELETE TO app_tenant
  USING (app.may_give_roles_to_group("groupId"));

CREATE POLICY granting ON "GroupRole" FOR INSERT TO app_tenant
  WITH CHECK (
    (SELECT app.can('member:update'))
    AND EXISTS (
      SELECT FROM "Group" g, "CustomRole" r
      WHERE g.id = "GroupRole"."groupId"
      AND r.id = "GroupRole"."customRoleId"
      AND (NOT g."isManaged" OR (SELECT app.can('role:define')))
      AND app.holds_all(r.permissions)
      AND app.outranks_group(g.id, r.permissions)
    )
  );

CREATE POLICY reading ON "GroupRole" FOR SELECT TO app_tenant USING (true);

CREATE POLICY taking_back ON "GroupRole" FOR DELETE TO app_tenant
  USING (
    (SELECT app.can('member:update'))
    AND EXISTS (
      SELECT FROM "Group" g, "CustomRole" r
      WHERE g.id = "GroupRole"."groupId"
      AND r.id = "GroupRole"."customRoleId"
      AND (NOT g."isManaged" OR (SELECT app.can('role:define')))
      AND app.holds_all(r.permissions)
      AND app.outranks_group(g.id, r.permissions)
    )
  );
