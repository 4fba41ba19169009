const WIDTHS = ["w-40", "w-52", "w-32", "w-44"];

export function SkeletonRows({ label }: { label: string }) {
  return (
    <div role="status" aria-label={label} className="divide-y motion-safe:animate-pulse">
      {WIDTHS.map((width) => (
        <div key={width} className="flex items-center gap-3 px-4 py-3.5">
          <div className="size-7 rounded-full bg-hover" />
          <div className={`h-3 rounded bg-hover ${width}`} />
        </div>
      ))}
    </div>
  );
}
