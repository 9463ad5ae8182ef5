/** Has the next unfinished sentences parsed while the annotator is still at this one. */
import { sleep } from '../base/sleep';
import { logFailure } from '../base/failure-log';
import { exceededLimit } from '../conllu/limits';
import { currentCheck } from '../service/checking/diagnostics';
import type { OpenFile } from '../service/document/open-file';
import { jobFor, type Parser } from '../service/parsing/parser-tasks';

/** Lets the requests about the sentence at hand go first. */
const PAUSE_MILLISECONDS = 60;
const SENTENCES_AHEAD = 2;

export class LookAhead {
  private turn = 0;

  constructor(private readonly parser: Parser) {}

  /** A later call takes over. */
  async from(file: OpenFile, line: number): Promise<void> {
    this.turn++;
    const { turn } = this;
    await sleep(PAUSE_MILLISECONDS);
    const job = jobFor(file);
    if (turn !== this.turn || !job || !currentCheck(file)) return;
    const { blocks } = file.document;
    const reports = file.reports();
    let wanted = SENTENCES_AHEAD;
    for (
      let index = file.document.blockIndexAt(line) + 1;
      index < blocks.length && wanted > 0 && turn === this.turn;
      index++
    ) {
      if (!reports[index].facts.unfinished || exceededLimit(blocks[index])) continue;
      wanted--;
      await this.parser('prepare', job, blocks[index].text).catch(logFailure);
    }
  }
}
