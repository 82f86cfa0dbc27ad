import writeWorkbook from 'write-excel-file/node';

/** The files of a model whose one customer comes from a workbook. The optimum is 10. */
export async function workbookModel() {
  const rows = [
    ['name', 'x', 'y', 'demand'],
    ['Zoë', 3, 4, 6],
  ];
  return {
    'workbook.cvrp': 'cvrp\ndepot D at (0, 0)\ncapacity 10\ncustomers from "stops.xlsx"\n',
    'stops.xlsx': await writeWorkbook(rows).toBuffer(),
  };
}
