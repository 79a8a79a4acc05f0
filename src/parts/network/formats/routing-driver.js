// Runs inside the sandbox, and asks a user's `route` about every state that a packet can reach.
// `plan` is put in front of it. For each target it emits { fresh, byRouter, byPacket }: see routing-function.ts.
/* global plan, $load, $state */
(() => {
  const { freeze } = Object;
  const { stringify } = JSON;
  const { routers, vcs, mostTags, targets } = plan;
  const CALLS_PER_RENEWAL = 64;
  const MOST_SAMPLED = 1024;
  const BY_PACKET = -1;
  const allVcs = (-1 >>> (32 - vcs)) | 0;
  const places = routers.map(({ id, name, x, y, z, coordinates, ports }) =>
    freeze({
      id,
      name,
      x,
      y,
      z,
      coordinates: freeze(coordinates),
      ports: freeze(ports.map(({ name, to }) => freeze({ name, to }))),
    }),
  );
  globalThis.network = freeze({ size: freeze(plan.size), vcs, routers: freeze(places) });

  // The packet notes whether it was looked at. If not, one answer holds for every packet at that router.
  let asked = { from: '', vc: 0, tag: 0 };
  let wasRead = false;
  const read = (field) => ((wasRead = true), asked[field]);
  const packet = freeze({
    get from() {
      return read('from');
    },
    get vc() {
      return read('vc');
    },
    get tag() {
      return read('tag');
    },
  });

  function hopsTo(target) {
    const hops = routers.map(() => Infinity);
    hops[target] = 0;
    const queue = [target];
    for (const router of queue) {
      for (const before of routers[router].fedBy)
        if (hops[before] === Infinity) hops[queue[queue.push(before) - 1]] = hops[router] + 1;
    }
    return freeze(hops);
  }

  function readRoute(given, router, complain) {
    const {
      port: name,
      vcs: list,
      tag = 0,
      escape = false,
      ...rest
    } = typeof given === 'object' && given !== null ? given : { port: given };
    const port = routers[router].ports.find((candidate) => candidate.name === String(name));
    const names = () => routers[router].ports.map((candidate) => candidate.name).join(', ');
    if (Object.keys(rest).length > 0)
      complain(`the field "${Object.keys(rest)[0]}". A route has port, vcs, tag and escape`, Object.keys(rest)[0]);
    if (!port) complain(`the port ${stringify(name)}, which does not exist there. Its ports are: ${names()}`, name);
    if (!Number.isInteger(tag) || tag < 0 || tag >= mostTags)
      complain(`the tag ${stringify(tag)}. A tag is a whole number below ${mostTags}`, 'tag');
    let mask = list === undefined ? allVcs : 0;
    for (const vc of list === undefined ? [] : [list].flat()) {
      if (!Number.isInteger(vc) || vc < 0 || vc >= vcs)
        complain(`the virtual channel ${stringify(vc)}, but they are numbered 0 to ${vcs - 1}`, 'vcs');
      mask |= 1 << vc;
    }
    return { port: port.port, vcs: mask, tag, escape: Boolean(escape) };
  }

  /** A wrong value carries no line. If one line alone names it, and does not compare it, the value is from there. */
  function onlyLineWith(clue) {
    if (typeof clue !== 'string' || !/^[\w+-]+$/.test(clue)) return '';
    const word = new RegExp(`(?<![\\w.]|[=!]= *['"]?)${clue.replaceAll('+', '\\+')}(?!\\w|['"]? *[=!]=)`);
    const code = plan.code.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => comment.replace(/./g, ''));
    const lines = code.split('\n').flatMap((line, i) => (word.test(line) ? [i + 1] : []));
    return lines.length === 1 ? lines[0] : '';
  }

  function readAnswer(given, router, to) {
    const complain = (what, clue) => {
      const error = new Error(`at router ${places[router].name}, for router ${to.name}, route returned ${what}`);
      error.stack = `user-code:${onlyLineWith(clue)}`;
      throw error;
    };
    if (given === undefined) complain('nothing. Return a port, a list of them, or [] for no route');
    const answer = [given ?? []].flat().map((item) => readRoute(item, router, complain));
    if (answer.length > plan.mostRoutes) complain(`${answer.length} routes; the limit is ${plan.mostRoutes}`);
    return answer.filter((item) => item.vcs !== 0);
  }

  return (emit, renewBudget) => {
    let route = $load().main;
    if (typeof route !== 'function') throw new Error('there is no function named route');
    const answers = [[]];
    const indexes = new Map([['[]', 0]]);
    const known = routers.map(() => new Map());
    let [calls, emitted, callsPerSample] = [0, 1, 1];
    let sample = [];

    function answerFor(router, to) {
      const index = ask(router, to);
      if (calls % callsPerSample === 0) keepSample({ router, to, asked }, index);
      if (++calls % CALLS_PER_RENEWAL === 0) renewBudget();
      return index;
    }

    function ask(router, to) {
      wasRead = false;
      const given = route(places[router], to, packet);
      const key = typeof given === 'string' ? given : stringify(given);
      const index = known[router].get(key);
      if (index !== undefined) return index;
      known[router].set(key, indexOf(readAnswer(given, router, to)));
      return known[router].get(key);
    }

    function indexOf(answer) {
      const text = stringify(answer);
      if (!indexes.has(text)) indexes.set(text, answers.push(answer) - 1);
      return indexes.get(text);
    }

    /** Keeps questions from all over the table: whenever there are too many, every other one goes. */
    function keepSample(question, index) {
      if (sample.push([question, index]) < MOST_SAMPLED) return;
      sample = sample.filter((_, i) => i % 2 === 0);
      callsPerSample *= 2;
    }

    function askAgain(copy, question) {
      [route, asked] = [copy, question.asked];
      return ask(question.router, question.to);
    }

    /** The usual case, and the quick one: every router has a terminal, and no answer depends on the packet. */
    function askEachRouter(to, byRouter) {
      asked = { from: 'local', vc: 0, tag: 0 };
      for (let router = 0; router < routers.length; router++) {
        if (router === to.id) continue;
        byRouter[router] = answerFor(router, to);
        if (wasRead) return false;
      }
      return true;
    }

    function followPackets(to, byRouter, byPacket) {
      const settled = routers.map((_, router) => router === to.id);
      const seen = new Set();
      const pending = plan.entries.slice();
      for (const { router, input, from, vcs: mask, tag } of pending) {
        for (let vc = 0; vc < vcs && !settled[router]; vc++) {
          const key = (input * 32 + vc) * mostTags + tag;
          if ((mask & (1 << vc)) === 0 || seen.has(key)) continue;
          seen.add(key);
          asked = { from, vc, tag };
          const index = answerFor(router, to);
          if (wasRead) byPacket.push(key, index);
          settled[router] = !wasRead;
          byRouter[router] = wasRead ? BY_PACKET : index;
          for (const next of answers[index]) {
            const link = routers[router].links[next.port];
            if (!settled[link.to])
              pending.push({ router: link.to, input: link.input, from: link.from, vcs: next.vcs, tag: next.tag });
          }
        }
      }
    }

    for (const target of targets) {
      let hops;
      const to = freeze({
        ...places[target],
        get hopsFrom() {
          return (hops ??= hopsTo(target));
        },
      });
      const [byRouter, byPacket] = [new Array(routers.length).fill(0), []];
      if (!plan.allHaveTerminals || !askEachRouter(to, byRouter)) followPackets(to, byRouter, byPacket);
      emit(stringify({ fresh: answers.slice(emitted), byRouter, byPacket }));
      emitted = answers.length;
    }
    // The first copy's tables make room for the second's.
    route = undefined;
    renewBudget();
    $state.check('route', sample, askAgain, renewBudget);
  };
})();
