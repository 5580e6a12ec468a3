import { create } from "zustand";

export type OpenDialog =
  { readonly name: "options" | "files" | "keys" } | { readonly name: "token"; readonly origin?: string };

export const useDialog = create<{ open?: OpenDialog }>(() => ({}));

export function showDialog(open: OpenDialog): void {
  useDialog.setState({ open });
}

export function closeDialog(): void {
  useDialog.setState({ open: undefined });
}
