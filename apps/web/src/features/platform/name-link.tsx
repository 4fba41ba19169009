import Link from "next/link";

/** To the console's page of a user or an organization. */
export function NameLink({
  to,
  id,
  name,
}: {
  to: "users" | "organizations";
  id: string;
  name: string;
}) {
  return (
    <Link href={`/admin/${to}/${id}`} prefetch={false} className="rounded-xs hover:underline">
      {name}
    </Link>
  );
}
