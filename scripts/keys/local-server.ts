/** The language server's answers to the diagram, in this process. Unlike the real one, it never adapts in the background. */
import { editFor } from '../../server/src/service/annotating/actions';
import { sentenceView } from '../../server/src/service/annotating/sentence-view';
import { Suggester } from '../../server/src/service/annotating/suggester';
import { OpenFile } from '../../server/src/service/document/open-file';
import type { AdaptationState } from '../../server/src/service/learning/adaptation-state';
import { EditLog } from '../../server/src/service/learning/edit-log';
import { emptyingBy, textsOf } from '../../server/src/service/learning/emptying';
import { type Job, type Parser, type ParserTasks, runTask } from '../../server/src/service/parsing/parser-tasks';
import type { Requests } from '../../server/src/protocol/requests';
import { navigate } from '../../server/src/service/text/navigation';
import type { DiagramRequest, DiagramServer } from './headless-diagram';

type Answers = { [Name in DiagramRequest]: (parameters: Requests[Name][0]) => Promise<Requests[Name][1]> };

/** Only the last sentence of `text` may be edited. Its corrections are learnt on top of `state`. */
export function localServer(text: string, tasks: ParserTasks, job: Job, state: AdaptationState): DiagramServer {
  const file = new OpenFile('untitled:keys', 'keys', 1, text);
  file.configure({ settings: job.settings, model: job.model, failure: undefined });
  tasks.setState(state);
  const log = new EditLog();
  const lastSentence = (): string => file.document.blocks[file.document.blocks.length - 1].text;
  const learn = (before: string, after: string): void => {
    log.add({ file: file.identity, before, after });
    const edit = log.undecided;
    if (edit) edit.decisions = tasks.decisions(job, before, after);
    tasks.setState({ ...state, corrections: log.corrections });
  };
  const parser = ((name, ...input) => Promise.resolve(runTask(tasks, name, input))) as Parser;
  const suggester = new Suggester(parser);
  const answers: Answers = {
    'headway/sentence': ({ line, suggest }) => sentenceView(file, line, suggest ? suggester : undefined),
    'headway/edit': (request) => {
      const emptying = emptyingBy(file, request.line, request.action);
      if (emptying?.row[emptying.column] === '_') learn(textsOf(emptying).filled, emptying.sentence.text);
      return editFor(file, request, suggester);
    },
    'headway/allowLabel': () => Promise.reject(new Error('A simulated annotator has no project file.')),
    'headway/navigate': ({ line, to }) => navigate(file, line, to, suggester),
  };
  return {
    uri: file.uri,
    request: (name, parameters) => answers[name](parameters),
    change: (changed, version) => {
      const before = lastSentence();
      file.document.setText(changed);
      learn(before, lastSentence());
      file.version = version;
    },
  };
}
