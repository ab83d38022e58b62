import { type ComponentProps, type ReactNode, useId } from "react";

interface Described {
  label: string;
  error?: string;
  hint?: ReactNode;
  /** Buttons beside the control. */
  beside?: ReactNode;
  mono?: boolean;
  /** Only screen readers get the label. */
  unlabelled?: boolean;
}

interface ControlProps {
  id: string;
  className: string;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

const CONTROL =
  "border-edge bg-card placeholder:text-soft aria-invalid:border-bad min-h-9 w-full min-w-0 rounded-md border px-2.5 py-1.5 max-sm:text-base [&[readonly]]:bg-well";

/** Connects a control to its label, hint and error for screen readers. */
function Field({
  label,
  error,
  hint,
  beside,
  mono,
  unlabelled,
  control,
}: Described & { control: (props: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const describedBy = [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean).join(" ") || undefined;
  return (
    <div className="grid min-w-0 grid-cols-1 content-start gap-1">
      <label htmlFor={id} className={unlabelled ? "sr-only" : "font-medium"}>
        {label}
      </label>
      <div className="flex items-start gap-2 [&>:not(:first-child)]:shrink-0">
        {control({
          id,
          className: `${CONTROL} ${mono ? "font-mono text-[13px]" : ""}`,
          "aria-invalid": Boolean(error),
          "aria-describedby": describedBy,
        })}
        {beside}
      </div>
      {error && (
        <p id={`${id}-error`} role="alert" className="text-bad wrap-anywhere">
          {error}
        </p>
      )}
      {hint && (
        <div id={`${id}-hint`} className="text-soft text-xs wrap-anywhere">
          {hint}
        </div>
      )}
    </div>
  );
}

export function TextField({
  label,
  error,
  hint,
  beside,
  mono,
  unlabelled,
  ...input
}: Described & ComponentProps<"input">): ReactNode {
  const plain = { autoComplete: "off", autoCapitalize: "none", spellCheck: false };
  return (
    <Field
      {...{ label, error, hint, beside, mono, unlabelled }}
      control={(props) => <input {...plain} {...props} {...input} />}
    />
  );
}

export function TextArea({
  label,
  error,
  hint,
  beside,
  mono,
  ...area
}: Described & ComponentProps<"textarea">): ReactNode {
  return (
    <Field
      {...{ label, error, hint, beside, mono }}
      control={(props) => <textarea rows={3} autoComplete="off" spellCheck={false} {...props} {...area} />}
    />
  );
}

export function Select({ label, error, hint, ...select }: Described & ComponentProps<"select">): ReactNode {
  return <Field {...{ label, error, hint }} control={(props) => <select {...props} {...select} />} />;
}

export function Checkbox({
  label,
  hint,
  error,
  ...input
}: Pick<Described, "label" | "hint" | "error"> & ComponentProps<"input">): ReactNode {
  const id = useId();
  return (
    <div>
      <label className="flex min-h-6 w-fit items-start gap-2 py-0.5">
        <input type="checkbox" className="mt-0.5 size-4 shrink-0" aria-describedby={hint ? id : undefined} {...input} />
        {label}
      </label>
      {error && (
        <p role="alert" className="text-bad pl-6">
          {error}
        </p>
      )}
      {hint && (
        <p id={id} className="text-soft pl-6 text-xs">
          {hint}
        </p>
      )}
    </div>
  );
}
