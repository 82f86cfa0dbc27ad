/** Whether whole sizes pack into the rooms, by trying every room for every size. */
export function enumerate(sizes, rooms) {
  if (sizes.length === 0) return true;
  const [size, ...rest] = sizes;
  return rooms.some((room, bin) => room >= size && enumerate(rest, rooms.with(bin, room - size)));
}
