import type { Problem } from "@roster/auth/errors/problem";
import { toast } from "@roster/ui/toast";
import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { ActionResult } from "../action-result";
import type { Page, Query } from "../query";
import { useAction } from "./use-action";

const UNSAVED = "unsaved-";

/** The id of a row that is shown before the server has given it one. */
export const unsavedId = () => `${UNSAVED}${Date.now()}`;
export const isUnsaved = ({ id }: { id: string }) => id.startsWith(UNSAVED);

type Call = () => Promise<ActionResult<unknown>>;

/**
 * Optimistic changes to a list: the dialog closes and the row changes at once. If the server
 * refuses, the list goes back and the dialog reopens with what was typed and the reason.
 */
export function useListEditor<Item extends { id: string }>({ key }: Query<Page<Item>>) {
  const queryClient = useQueryClient();
  const { run } = useAction();
  const [task, setTask] = useState<{ dialog: "edit" | "delete"; item: Item; problem?: Problem }>();

  async function change(
    update: (items: Item[]) => Item[],
    call: Call,
    onRefused: (problem: Problem) => void,
  ) {
    setTask(undefined);
    await queryClient.cancelQueries({ queryKey: key });
    const before = queryClient.getQueryData<Page<Item>>(key);
    queryClient.setQueryData(key, before && { ...before, items: update(before.items) });
    await run(call, {
      onProblem(problem) {
        queryClient.setQueryData(key, before);
        onRefused(problem);
      },
    });
    queryClient.invalidateQueries({ queryKey: key.slice(0, 1) });
  }

  /** What a form's `submit` returns: from its point of view, the work is done. */
  const accepted = Promise.resolve({ data: null });

  return {
    task,
    open: (dialog: "edit" | "delete", item: Item) => setTask({ dialog, item }),
    close: () => setTask(undefined),
    save(item: Item, call: Call) {
      const update = (items: Item[]) =>
        isUnsaved(item) ? [item, ...items] : items.map((old) => (old.id === item.id ? item : old));
      change(update, call, (problem) => setTask({ dialog: "edit", item, problem }));
      return accepted;
    },
    remove(item: Item, call: Call) {
      change(
        (items) => items.filter(({ id }) => id !== item.id),
        call,
        ({ message }) => toast.error(message),
      );
      return accepted;
    },
  };
}

export type ListEditor<Item extends { id: string }> = ReturnType<typeof useListEditor<Item>>;
