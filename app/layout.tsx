import type { Metadata } from "next";
import type { ReactNode } from "react";
import "./globals.css";

// Every page is rendered for its request, which carries the nonce for its scripts.
export const dynamic = "force-dynamic";

export const metadata: Metadata = { title: { default: "Linkdesk", template: "%s · Linkdesk" }, icons: "/icon.svg" };

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body className="bg-page text-ink font-sans text-sm antialiased">{children}</body>
    </html>
  );
}
