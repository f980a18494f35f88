/** Lets the arrow keys walk the buttons that match `selector`, by where they are on the screen. */
export function walkWithArrows(event: KeyboardEvent, selector: string): void {
  const from = event.target as HTMLElement;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -1, ArrowDown: 1 }[event.key];
  const buttons = [...(from.closest("table")?.querySelectorAll<HTMLElement>(selector) ?? [])];
  if (step === undefined || !buttons.includes(from)) return;
  event.preventDefault();
  const here = from.getBoundingClientRect();
  const distance = (button: HTMLElement): number => {
    const there = button.getBoundingClientRect();
    const ahead = (there.top - here.top) * step;
    return ahead > 1 ? ahead + 2 * Math.abs(there.left - here.left) : Infinity;
  };
  const vertical = event.key === "ArrowUp" || event.key === "ArrowDown";
  const next = vertical
    ? buttons.reduce((best, button) => (distance(button) < distance(best) ? button : best), from)
    : buttons[buttons.indexOf(from) + step];
  next?.focus();
}
