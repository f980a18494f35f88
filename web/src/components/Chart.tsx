import { type PlotOptions, plot } from "@observablehq/plot";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export const colours = { strong: "#1f4e8c", soft: "#a9c1e0", accent: "#b4500f", faint: "#8a94a3" };

interface Props {
  label: string;
  options: (width: number) => PlotOptions;
}

export function Chart({ label, options }: Props): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return;
    let drawnAt = -1;
    const draw = (): void => {
      if (drawnAt === element.clientWidth) return;
      drawnAt = element.clientWidth;
      const width = Math.max(drawnAt, 480);
      const picture = plot({ width, ...options(width) });
      // The workbench's content security policy allows no style element.
      picture.querySelector("style")?.remove();
      picture.setAttribute("aria-hidden", "true");
      element.replaceChildren(picture);
    };
    draw();
    addEventListener("resize", draw);
    return () => removeEventListener("resize", draw);
  }, [options]);
  return <div class="chart" role="img" aria-label={label} ref={holder} />;
}
