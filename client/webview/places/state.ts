/** What the page of places shows, and what each key does to that. It knows no DOM. */
import type { ListRequest, PlaceDetail, PlaceList, PlaceRow } from '../../../server/src/protocol/places';
import type { FromPlaces, ListButton, PlacesRequest, ToPlaces } from '../../src/pages/page-protocol';
import { csvOf } from './csv';
import {
  type Arrangement,
  groupKey,
  hasOneAnswer,
  type Item,
  type Option,
  optionsOf,
  outlineOf,
  rowsOf,
  withContextFields,
} from './outline';

/** It survives a reload. */
export interface Kept extends Arrangement {
  readonly request: ListRequest | undefined;
  readonly selected: string | undefined;
  /** The most rows that the list, and each of its groups, has had. The list's key is the empty string. */
  readonly most: Readonly<Record<string, number>>;
  /** The keys of the rows that a preview is to leave as they are. */
  readonly unticked: readonly string[];
}

export interface PageHost {
  readonly post: (message: FromPlaces) => void;
  readonly keep: (kept: Kept) => void;
  readonly render: () => void;
}

const NOTHING_KEPT: Kept = {
  request: undefined,
  selected: undefined,
  groupBy: [],
  sortBy: undefined,
  toggled: {},
  most: {},
  unticked: [],
};

export class PlacesState {
  list: PlaceList | undefined;
  /** Counts the lists that have come. */
  version = 0;
  buttons: readonly ListButton[] = [];
  unticked = new Set<string>();
  items: Item[] = [];
  index = 0;
  /** The option that Enter takes, and whose tree is shown. */
  option = 0;
  detail: { readonly key: string; readonly detail: PlaceDetail } | undefined;
  message = '';
  isBusy = false;
  /** The keys that were pressed while a change was being made. They are meant for the list as it will be then. */
  private waiting: (() => void)[] = [];

  constructor(
    private readonly host: PageHost,
    public kept: Kept = NOTHING_KEPT,
  ) {}

  get item(): Item | undefined {
    return this.items.at(this.index);
  }

  get options(): Option[] {
    return this.item ? optionsOf(this.item) : [];
  }

  /** The selected row, or the first of the selected group. */
  get example(): PlaceRow | undefined {
    const { item } = this;
    return item?.type === 'group' ? item.rows[0] : item?.row;
  }

  get hasTicks(): boolean {
    return this.kept.request?.kind === 'preview';
  }

  get ticked(): PlaceRow[] {
    return this.list?.rows.filter((row) => this.isTicked(row)) ?? [];
  }

  /** The counts stand in place of the trees while a group of a search is selected. */
  get showsTable(): boolean {
    return this.isCounted && this.kept.groupBy.length === 2 && this.item?.type === 'group';
  }

  get canDismiss(): boolean {
    return this.item !== undefined && rowsOf(this.item).some((row) => row.canDismiss);
  }

  /** Whether the user has grouped it to count, so that the largest groups should come first. */
  private get isCounted(): boolean {
    const { list, kept } = this;
    return kept.request?.kind === 'search' || kept.groupBy.at(0) !== list?.groupBy.at(0);
  }

  isTicked({ key, proposals }: PlaceRow): boolean {
    return proposals.length > 0 && !this.unticked.has(key);
  }

  receive(message: Exclude<ToPlaces, { type: 'start' }>): void {
    if (message.type === 'list') this.showList(message);
    else if (message.type === 'detail') this.detail = message;
    else {
      this.message = message.message;
      this.isBusy = false;
      // After a refusal, the user sees another list than they typed for.
      if (message.message !== '') this.waiting = [];
      this.catchUp();
    }
    this.host.render();
  }

  /** All input comes through here. */
  act(action: () => void): void {
    this.waiting.push(action);
    if (!this.isBusy) this.message = '';
    this.catchUp();
    this.host.render();
  }

  select(index: number): void {
    const before = this.item?.key;
    this.index = Math.max(0, Math.min(index, this.items.length - 1));
    if (this.item?.key !== before || this.option >= this.options.length) this.option = 0;
    this.keep({ selected: this.item?.key });
    if (this.example) this.host.post({ type: 'select', key: this.example.key });
  }

  /** Left and right close and open a group, and go through a row's proposals. */
  sideways(step: -1 | 1): void {
    const { item } = this;
    if (item?.type === 'group' && item.isOpen !== step > 0) return this.toggle();
    const option = this.option + step;
    if (option >= 0) this.option = Math.max(0, Math.min(option, this.options.length - 1));
    else if (item && item.depth > 0)
      this.select(this.items.findLastIndex((each, i) => i < this.index && each.depth < item.depth));
  }

  toggle(): void {
    const { item } = this;
    if (item?.type === 'group') this.arrange({ toggled: { ...this.kept.toggled, [item.key]: !item.isOpen } });
  }

  /** Enter decides nothing for a whole group that needs a person, but opens it. In a preview, the ticks decide. */
  enter(): void {
    const { item } = this;
    if (item && !this.hasTicks && (hasOneAnswer(item) || this.option > 0)) this.take(this.option);
    else if (item?.type === 'group') this.toggle();
    else this.open();
  }

  take(option: number): void {
    const chosen = this.options.at(option);
    if (chosen) this.request({ type: 'take', taken: chosen.taken });
  }

  dismiss(): void {
    const keys = this.item ? rowsOf(this.item).flatMap(({ key, canDismiss }) => (canDismiss ? key : [])) : [];
    if (keys.length > 0) this.request({ type: 'dismiss', keys });
  }

  /** Unticks the rows, or ticks them all if one is not ticked. */
  tick(rows = this.item ? rowsOf(this.item) : []): void {
    if (!this.hasTicks) return;
    const isAll = rows.every(({ key }) => !this.unticked.has(key));
    for (const { key } of rows) {
      if (isAll) this.unticked.add(key);
      else this.unticked.delete(key);
    }
    this.keep({ unticked: [...this.unticked] });
  }

  takeTicked(): void {
    const taken = this.hasTicks ? this.ticked.map(({ key, proposals }) => ({ key, title: proposals[0] })) : [];
    if (taken.length > 0) this.request({ type: 'take', taken, isLast: true });
  }

  export(to: 'clipboard' | 'file'): void {
    if (this.list) this.request({ type: 'export', to, csv: csvOf(this.list, this.items) });
  }

  run(command: string): void {
    this.host.post({ type: 'run', command });
  }

  /** Opens the group that has those values of the two fields, and selects its first row. */
  goToCell(first: string, second: string): void {
    const { groupBy, toggled } = this.kept;
    const row = this.list?.rows.find(({ values }) => values[groupBy[0]] === first && values[groupBy[1]] === second);
    if (row)
      this.arrange({
        selected: row.key,
        toggled: { ...toggled, [groupKey(row, groupBy.slice(0, 1))]: true, [groupKey(row, groupBy)]: true },
      });
  }

  open(): void {
    if (this.example) this.request({ type: 'open', key: this.example.key });
  }

  request(request: PlacesRequest): void {
    this.isBusy = true;
    this.host.post({ type: 'request', request });
  }

  /** The selection stays on its row. If that is gone, it goes to the next that is left. */
  arrange(changes: Partial<Kept>): void {
    const following = this.items.slice(this.index).map(({ key }) => key);
    this.keep(changes);
    this.items = outlineOf(this.list?.rows ?? [], this.kept, this.isCounted);
    const indexes = new Map(this.items.map(({ key }, index) => [key, index]));
    const key = [this.kept.selected, ...following].find((each) => each !== undefined && indexes.has(each));
    if (key !== this.kept.selected) this.option = 0;
    this.index = key === undefined ? Math.min(this.index, this.items.length) : (indexes.get(key) ?? 0);
    this.select(this.index);
  }

  private showList({ request, list: given, isNew, buttons, select = [] }: Extract<ToPlaces, { type: 'list' }>): void {
    const list = withContextFields(given);
    if (isNew) {
      this.kept = { ...NOTHING_KEPT, request, groupBy: list.groupBy };
      this.items = [];
      this.index = 0;
    } else this.carryUnticked(list.rows);
    this.list = list;
    this.version++;
    this.buttons = buttons;
    this.unticked = new Set(this.kept.unticked);
    const { groupBy, toggled } = this.kept;
    const most: Record<string, number> = { '': list.rows.length };
    for (const row of list.isWork && groupBy.length > 0 ? list.rows : []) {
      const key = groupKey(row, groupBy.slice(0, 1));
      most[key] = (key in most ? most[key] : 0) + 1;
    }
    for (const [key, count] of Object.entries(this.kept.most)) most[key] = Math.max(count, key in most ? most[key] : 0);
    // A group must not open by itself when the others have been dealt with.
    const shown = Object.fromEntries(
      this.items.flatMap((item) => (item.type === 'group' ? [[item.key, item.isOpen]] : [])),
    );
    this.arrange({ request, most, toggled: { ...shown, ...toggled } });
    const back = new Set(select);
    const index = this.items.findIndex((item) =>
      item.type === 'row' ? back.has(item.key) : !item.isOpen && item.rows.some(({ key }) => back.has(key)),
    );
    if (index >= 0) this.select(index);
  }

  /** A row gets another key when the id of its sentence is edited. It is known again by its words, or else by its place. */
  private carryUnticked(rows: readonly PlaceRow[]): void {
    const olds = this.list?.rows ?? [];
    if (this.kept.unticked.length === 0) return;
    const [oldKeys, keys] = [olds, rows].map((each) => new Set(each.map(({ key }) => key)));
    const added = new Map(rows.flatMap((row) => (oldKeys.has(row.key) ? [] : [[row.context.join(), row]])));
    const carried = olds.flatMap(({ key, context }, i) => {
      const row = this.unticked.has(key) && !keys.has(key) ? (added.get(context.join()) ?? rows.at(i)) : undefined;
      return row && !oldKeys.has(row.key) ? row.key : [];
    });
    this.keep({ unticked: [...this.kept.unticked, ...carried] });
  }

  private catchUp(): void {
    while (!this.isBusy && this.waiting.length > 0) this.waiting.shift()?.();
  }

  private keep(changes: Partial<Kept>): void {
    this.kept = { ...this.kept, ...changes };
    this.host.keep(this.kept);
  }
}
