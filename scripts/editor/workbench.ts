/** VS Code's window in a browser page, for the tests and the screenshots. */
import { basename } from 'node:path';
import type { Frame, FrameLocator, Locator, Page } from 'playwright-core';

export const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  // Newer versions open a chat, which has a text editor of its own.
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'files.autoSave': 'off',
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'git.openRepositoryInParentFolders': 'never',
  'keyboard.dispatch': 'keyCode',
};

export class Workbench {
  constructor(readonly page: Page) {}

  /** Resolves once the extension has checked the file that the address opens. */
  static async open(page: Page, url: string): Promise<Workbench> {
    await page.goto(url);
    const workbench = new Workbench(page);
    await workbench.modelStatus.waitFor({ timeout: 120_000 });
    return workbench;
  }

  get modelStatus(): Locator {
    return this.page.locator('.statusbar-item[id$="headway.model"]');
  }

  get diagram(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  /** Waits until a page on screen has that text, and gives the page. Several may be open side by side. */
  async pageWith(text: string | RegExp, milliseconds = 60_000): Promise<Frame> {
    const shows = async (frame: Frame): Promise<boolean> => {
      const holder = frame.parentFrame()?.parentFrame() ? await frame.parentFrame()?.frameElement() : undefined;
      return (await holder?.isVisible()) === true && frame.getByText(text).locator('visible=true').first().isVisible();
    };
    for (const end = Date.now() + milliseconds; Date.now() < end; await this.page.waitForTimeout(100)) {
      // A page may close while it is looked at.
      for (const frame of this.page.frames()) if (await shows(frame).catch(() => false)) return frame;
    }
    throw new Error(`No page shows ${String(text)}.`);
  }

  /** VS Code restores no tabs while the address names a file to open. */
  async reload(): Promise<void> {
    const address = new URL(this.page.url());
    address.searchParams.delete('payload');
    await this.page.evaluate((href) => history.replaceState(null, '', href), address.href);
    await Promise.all([this.page.waitForEvent('load'), this.run('Developer: Reload Window')]);
  }

  /** A view that takes the focus closes the palette, so wait for such a view first. */
  async run(command: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.pick(`>${command}`, command);
  }

  /** Types into the open quick pick and takes the entry. */
  async pick(typed: string, entry = typed): Promise<void> {
    await this.page.locator('.quick-input-box input').fill(typed);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: entry }).first().click();
  }

  /** Resolves once the extension has checked the file. */
  async openFile(path: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.pick(path, basename(path));
    await this.page.locator(`.monaco-editor.focused[data-uri$="${path}"]`).waitFor();
    await this.modelStatus.waitFor();
  }

  /** Counted from 1. */
  async goTo(line: number, column = 1): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.pick(`:${line}:${column}`, String(line));
  }

  async showDiagram(): Promise<void> {
    await this.page.locator('.editor-actions [aria-label*="Show Diagram"]').click();
    await this.diagram.locator('.node').first().waitFor();
  }

  async focusDiagram(): Promise<void> {
    await this.page.keyboard.press('Alt+d');
    await this.diagram.locator('#canvas:focus .node').first().waitFor();
  }

  /** Resolves once the diagram has drawn the answers to all input so far. */
  async settled(): Promise<void> {
    await this.diagram.locator('body[aria-busy=false]').waitFor();
  }

  word(form: string): Locator {
    return this.diagram.locator('text.form').getByText(form, { exact: true });
  }

  /** Presses keys, separated by spaces, as fast as they come. */
  async type(keys: string): Promise<void> {
    for (const key of keys.split(' ')) await this.page.keyboard.press(key);
  }

  /** Opens the menu of the cursor's light bulb. Ctrl+. asks anew, and VS Code drops that request if a diagnostic comes meanwhile. */
  async quickFix(title: string | RegExp): Promise<Locator> {
    const bulb = await this.page.waitForFunction(() => {
      const editor = document.querySelector('.monaco-editor.focused');
      const line = editor?.querySelector('.cursor')?.getBoundingClientRect();
      const bulbs = [...(editor?.querySelectorAll('[class*="light-bulb"], [class*="lightbulb"]') ?? [])];
      return bulbs.find((each) => {
        const { top, height } = each.getBoundingClientRect();
        return line && height > 0 && Math.abs(top - line.top) < 1.5 * line.height;
      });
    });
    await bulb.asElement()?.click({ force: true });
    const entry = this.page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
    await entry.waitFor();
    return entry;
  }

  async takeFix(entry: Locator): Promise<void> {
    // The menu ignores the pointer until it has moved.
    await entry.hover({ force: true });
    await entry.click();
  }

  async save(): Promise<void> {
    await this.page.keyboard.press('Control+s');
  }
}
