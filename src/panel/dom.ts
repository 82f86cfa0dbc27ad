// Users' text reaches the page only through here, and so only as text nodes and attribute values.
type Child = Node | string | false | null | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  fill(node, children);
  return node;
}

export function fill(parent: Element, children: Child[]): void {
  const fragment = document.createDocumentFragment();
  for (const child of children) if (child) fragment.append(child);
  parent.replaceChildren(fragment);
}

export function button(label: string, attributes: Record<string, string>, action: () => void): HTMLButtonElement {
  const node = element('button', { type: 'button', ...attributes }, label);
  node.addEventListener('click', (event) => {
    event.stopPropagation();
    action();
  });
  return node;
}

export function swatch(colour: string, shape = 'dot'): HTMLElement {
  const node = element('span', { class: `swatch ${shape}`, 'aria-hidden': 'true' });
  node.style.color = colour;
  return node;
}

export function card(id: string, title: string | Node, controls: Node[], ...body: Node[]): HTMLElement {
  const head = element(
    'header',
    {},
    element('h2', { id: `${id}-title` }, title),
    element('div', { class: 'controls' }, ...controls),
  );
  return element('section', { id, class: 'card', 'aria-labelledby': `${id}-title` }, head, ...body);
}

/** A row of buttons of which one is pressed. */
export class Choice<Value extends string> {
  readonly node: HTMLElement;
  private readonly buttons: [Value, HTMLButtonElement][];

  constructor(label: string, options: Record<Value, [label: string, hint: string]>, choose: (value: Value) => void) {
    this.buttons = (Object.keys(options) as Value[]).map((value) => [
      value,
      button(options[value][0], { title: options[value][1] }, () => choose(value)),
    ]);
    this.node = element(
      'div',
      { class: 'choice', role: 'group', 'aria-label': label },
      ...this.buttons.map(([, node]) => node),
    );
  }

  show(chosen: Value, offered: (value: Value) => boolean = () => true): void {
    for (const [value, node] of this.buttons) {
      node.setAttribute('aria-pressed', String(value === chosen));
      node.hidden = !offered(value);
    }
    this.node.hidden = this.buttons.filter(([value]) => offered(value)).length < 2;
  }
}

/** Shows a tooltip beside a point of its parent, on whichever side has more room. */
export function placeTooltip(tooltip: HTMLElement, x: number, y: number): void {
  const { clientWidth, clientHeight } = tooltip.parentElement!;
  tooltip.hidden = false;
  const left = x > clientWidth / 2 ? x - tooltip.offsetWidth - 12 : x + 12;
  const top = Math.min(y + 12, clientHeight - tooltip.offsetHeight - 4);
  tooltip.style.transform = `translate(${Math.round(Math.max(0, left))}px, ${Math.round(Math.max(0, top))}px)`;
}

/** A title, then a fact a line. */
export function writeTooltip(tooltip: HTMLElement, [title, ...lines]: string[]): void {
  fill(tooltip, [element('strong', {}, title), ...lines.map((line) => element('div', {}, line))]);
}

/** Scrolls by as much as the work moves the focused element, so that it stays under the pointer. */
export function keepingFocusInPlace(work: () => void): void {
  const focused = document.activeElement?.closest('main *');
  const before = focused?.getBoundingClientRect().top;
  work();
  if (focused?.isConnected && before !== undefined) scrollBy(0, focused.getBoundingClientRect().top - before);
}

/** Runs its work only when one of the inputs differs from the last time. */
export function whenChanged(): (inputs: unknown[], work: () => void) => void {
  let last: unknown[] | undefined;
  return (inputs, work) => {
    if (last?.length === inputs.length && inputs.every((input, index) => Object.is(input, last?.[index]))) return;
    last = inputs;
    work();
  };
}
