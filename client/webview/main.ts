import { layOutArcs } from '../../server/src/diagram/arc-layout';
import { drawScene } from '../../server/src/diagram/svg';
import type { SentenceView } from '../../server/src/service/protocol';
import type { FromPage, ToPage } from '../src/page-protocol';
import { html, indexAt, svg } from './dom';
import './page.css';
import { applyTheme, measureWith } from './theme';

const host = acquireVsCodeApi();
const send = (message: FromPage): void => host.postMessage(message);
const heading = html('p', { id: 'sentence' });
const canvas = html('div', { id: 'canvas' });
let view: SentenceView | null = null;

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  ({ view } = data);
  heading.textContent = view?.text ?? 'Put the cursor in a sentence.';
  canvas.replaceChildren(...(view ? [svg(drawScene(view.diagram, layOutArcs(view.diagram, measureWith())))] : []));
});

canvas.addEventListener('click', ({ target }) => {
  if (!view) return;
  const { nodes, arcs } = view.diagram;
  const [node, arc] = [indexAt(target, 'node'), indexAt(target, 'arc')];
  if (node !== undefined) send({ type: 'select', line: view.firstLine + nodes[node].line });
  if (arc !== undefined && arcs[arc].kind === 'suggested') {
    send({
      type: 'act',
      version: view.version,
      line: view.firstLine,
      action: { type: 'accept', word: nodes[arcs[arc].node].position },
    });
  }
});

applyTheme();
document.body.append(heading, canvas);
send({ type: 'ready' });
