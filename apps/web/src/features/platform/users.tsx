"use client";

import { Avatar } from "@roster/ui/avatar";
import { CardRow } from "@roster/ui/card";
import { useTranslations } from "next-intl";
import { NoMatches, SearchFilter } from "@/components/list/filters";
import { PagedList } from "@/components/list/paged-list";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { NameLink } from "./name-link";
import { usersQuery } from "./queries";
import { UserMenu } from "./user-menu";

export function Users({ viewerId }: { viewerId: string }) {
  const t = useTranslations("platform.users");
  const [url] = useUrlQuery();
  return (
    <>
      <SearchFilter label={t("search")} />
      <PagedList query={usersQuery(url)} empty={<NoMatches />}>
        {(users) =>
          users.map((user) => (
            <CardRow
              key={user.id}
              media={<Avatar name={user.name} />}
              title={<NameLink to="users" {...user} />}
              description={user.email}
            >
              <UserMenu user={user} isSelf={user.id === viewerId} />
            </CardRow>
          ))
        }
      </PagedList>
    </>
  );
}
