// West first, then any way that gets closer.
function route(here, to) {
  if (to.x < here.x) return 'west';
  const closer = here.ports.filter((port) => to.hopsFrom[port.to] < to.hopsFrom[here.id]);
  return closer.map((port) => port.name);
}
