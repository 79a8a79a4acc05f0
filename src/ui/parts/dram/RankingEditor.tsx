import type { ReactElement } from 'react';
import { RANKING_KEY, REQUEST_FIELDS, STARTER_RANKING } from '../../../formats/ranking-function';
import { FunctionEditor } from '../../kit/FunctionEditor';
import type { ToolProps } from '../../kit/tools';

const REFERENCE = Object.entries(REQUEST_FIELDS).map(([name, meaning]) => [`request.${name}`, meaning]);

export default function RankingEditor(props: ToolProps): ReactElement {
  return (
    <FunctionEditor
      {...props}
      subject="ranking"
      input={RANKING_KEY}
      starter={STARTER_RANKING}
      isChosen={props.scenario.params.scheduler === 'custom'}
      reference={REFERENCE}
    />
  );
}
