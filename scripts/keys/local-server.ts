/** The language server's answers to the diagram, in this process. Unlike the real one, it never adapts in the background. */
import { editFor } from '../../server/src/service/annotating/actions';
import { sentenceView } from '../../server/src/service/annotating/sentence-view';
import { OpenFile } from '../../server/src/service/document/open-file';
import type { AdaptationState } from '../../server/src/service/learning/adaptation-state';
import { EditLog } from '../../server/src/service/learning/edit-log';
import { emptyingBy, textsOf } from '../../server/src/service/learning/emptying';
import { type Job, type Parser, type ParserTasks, runTask } from '../../server/src/service/parsing/parser-tasks';
import type { Requests } from '../../server/src/service/protocol';
import { navigate } from '../../server/src/service/text/navigation';
import type { DiagramRequest, DiagramServer } from './headless-diagram';

type Answers = { [Name in DiagramRequest]: (parameters: Requests[Name][0]) => Promise<Requests[Name][1]> };

/** `text` is one sentence. Its corrections are learnt on top of `state`. */
export function localServer(text: string, tasks: ParserTasks, job: Job, state: AdaptationState): DiagramServer {
  const file = new OpenFile('untitled:keys', 'keys', 1, text);
  file.configure({ settings: job.settings, model: job.model, failure: undefined });
  tasks.setState(state);
  const log = new EditLog();
  const learn = (before: string, after: string): void => {
    log.add({ file: file.identity, before, after });
    const edit = log.undecided;
    if (edit) edit.decisions = tasks.decisions(job, before, after);
    tasks.setState({ ...state, corrections: log.corrections });
  };
  const parser = ((name, ...input) => Promise.resolve(runTask(tasks, name, input))) as Parser;
  const answers: Answers = {
    'headway/sentence': ({ line, suggest }) => sentenceView(file, line, suggest ? parser : undefined),
    'headway/edit': (request) => {
      const emptying = emptyingBy(file, request.line, request.action);
      if (emptying?.row[emptying.column] === '_') learn(textsOf(emptying).filled, file.document.text);
      return editFor(file, request, parser);
    },
    'headway/navigate': ({ line, to }) => navigate(file, line, to, parser),
  };
  return {
    uri: file.uri,
    request: (name, parameters) => answers[name](parameters),
    change: (changed, version) => {
      learn(file.document.text, changed);
      file.document.setText(changed);
      file.version = version;
    },
  };
}
