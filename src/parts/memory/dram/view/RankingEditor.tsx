import type { ReactElement } from 'react';
import { FunctionEditor } from '../../../../ui/kit/FunctionEditor';
import type { ToolProps } from '../../../../ui/kit/tools';
import { RANKING_KEY, REQUEST_FIELDS, STARTER_RANKING } from '../../formats/ranking-function';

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
