/** Whether whole sizes pack into the rooms, by trying every room for every size. */
export function enumerate(sizes, rooms, places = rooms.map(() => Infinity)) {
  if (sizes.length === 0) return true;
  const [size, ...rest] = sizes;
  return rooms.some(
    (room, bin) =>
      room >= size &&
      places[bin] > 0 &&
      enumerate(rest, rooms.with(bin, room - size), places.with(bin, places[bin] - 1)),
  );
}
