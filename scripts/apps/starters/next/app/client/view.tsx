"use client";

import { useEffect, useState, type ReactNode } from "react";
import { report } from "@/report";

export function Report({ baseUrl }: { baseUrl: string }): ReactNode {
  const [text, setText] = useState("");
  useEffect(() => void report(baseUrl).then(setText), [baseUrl]);
  return <output>{text}</output>;
}
