import { Fragment, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";

const KEYS = [
  ["Enter", "Generate the link"],
  ["Enter again", "Copy the link"],
  ["Arrow keys", "Change the type of link, when that list has focus"],
  ["N", "Clear the form for the next customer, when the focus is outside the form"],
  ["?", "Show this list"],
];

const Key = ({ children }: { children: ReactNode }): ReactNode => (
  <kbd className="bg-well text-ink rounded border px-1.5 py-0.5 font-sans text-xs whitespace-nowrap">{children}</kbd>
);

function typedInto({ target }: KeyboardEvent): HTMLInputElement | null {
  return (target as Element).closest("input:not([readonly]), textarea, select");
}

export function Keys({ nextCustomer }: { nextCustomer: () => void }): ReactNode {
  const [listing, setListing] = useState(false);
  const pressed = useEffectEvent((event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open], [role=menu]")) return;
    const field = typedInto(event);
    // The page opens with the focus in Email. No search starts with a question mark, so the key works there too.
    const lists =
      event.key === "?" && (!field || field.type === "radio" || (field.name === "email" && field.value === ""));
    if (lists) setListing(true);
    else if (!field && event.key?.toLowerCase() === "n") nextCustomer();
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    addEventListener("keydown", pressed);
    return () => removeEventListener("keydown", pressed);
  }, []);

  return (
    <>
      <p className="text-soft px-1 text-xs max-md:hidden pointer-coarse:hidden">
        <Key>N</Key> next customer · <Key>?</Key> all keys
      </p>
      {listing && (
        <Dialog title="Keys" onClose={() => setListing(false)}>
          <dl className="grid grid-cols-[max-content_minmax(0,1fr)] gap-x-4 gap-y-2">
            {KEYS.map(([key, does]) => (
              <Fragment key={key}>
                <dt>
                  <Key>{key}</Key>
                </dt>
                <dd>{does}</dd>
              </Fragment>
            ))}
          </dl>
          <Button className="justify-self-end" onClick={() => setListing(false)}>
            Close
          </Button>
        </Dialog>
      )}
    </>
  );
}
