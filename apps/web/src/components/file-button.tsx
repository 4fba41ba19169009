"use client";

import { Button, type ButtonProps } from "@roster/ui/button";
import { useRef } from "react";

interface FileButtonProps extends ButtonProps {
  accept?: string;
  onChoose(file: File): void;
}

export function FileButton({ accept, onChoose, ...button }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => input.current?.click()} {...button} />
      <input
        ref={input}
        type="file"
        accept={accept}
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onChoose(target.files[0]);
          // Or choosing the same file again, after mending it, would do nothing.
          target.value = "";
        }}
      />
    </>
  );
}
