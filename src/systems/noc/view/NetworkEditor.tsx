import { useMemo, useState, type ReactElement } from 'react';
import { InputError } from '../../../lib/errors';
import type { NetworkScene } from '../../../parts/network/readings/frame';
import type { GraphChange } from '../../../parts/network/topologies/graph-changes';
import { planeOf } from '../../../parts/network/topologies/planes';
import type { Topology } from '../../../parts/network/topology';
import { placesOf, TopologyEditor, whyNotEditable } from '../../../parts/network/view/tools/TopologyEditor';
import { attempt } from '../../../ui/kit/diagram';
import type { ToolProps } from '../../../ui/kit/tools';
import { editNetwork, type NetworkEdit } from '../editor/edit';

function Editing({ plane, scenario, problem, onEdit }: ToolProps & { plane: Topology }): ReactElement {
  const places = useMemo(() => placesOf(plane), [plane]);
  const [made, setMade] = useState<NetworkEdit>();
  const [refusal, setRefusal] = useState<{ message: string; scenario: unknown }>();
  const apply = async (change: GraphChange): Promise<void> => {
    const outcome = attempt(() => editNetwork(scenario, plane, places, change));
    setRefusal(outcome instanceof InputError ? { message: outcome.message, scenario } : undefined);
    if (!(outcome instanceof InputError) && (await onEdit(outcome.edit, 'topology'))) setMade(outcome);
  };
  const isBuiltIn = scenario.params.topology !== 'graph';
  const isCurrent =
    !isBuiltIn && (scenario.inputs.network as { text?: string } | undefined)?.text === made?.network.text;
  const modelProblem = problem?.key === 'topology' ? problem.message : undefined;
  return (
    <TopologyEditor
      places={places}
      isBuiltIn={isBuiltIn}
      topology={plane}
      remarks={(isCurrent && made?.remarks) || []}
      problem={refusal?.scenario === scenario ? refusal.message : modelProblem}
      onChange={apply}
    />
  );
}

/** Each change becomes the scenario's network file at once, so Undo takes it back. */
export default function NetworkEditor(props: ToolProps<NetworkScene>): ReactElement {
  const plane = planeOf(props.scene.topology);
  const obstacle = whyNotEditable(plane);
  return obstacle ? <p>{obstacle}</p> : <Editing {...props} plane={plane} />;
}
