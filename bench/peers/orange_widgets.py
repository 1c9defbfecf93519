"""One function for each of Orange's widgets, which calls what that widget calls. No window opens."""

import csv
import os

from contender import move_home

move_home("orange")
os.environ["QT_QPA_PLATFORM"] = "offscreen"

from AnyQt.QtWidgets import QApplication
from Orange.data import ContinuousVariable, Domain, Table
from Orange.data.filter import FilterDiscrete, IsDefined, Values
from Orange.data.io import CSVReader
from Orange.preprocess.impute import Default
from Orange.preprocess.transformation import Identity
from Orange.widgets.data import owcsvimport, owfeatureconstructor, owmergedata


def import_csv(path: str, numeric: str, categorical: str) -> Table:
    """CSV File Import, which is much faster than the File widget. Columns that are not named are skipped."""
    kind = owcsvimport.ColumnType
    kinds = dict.fromkeys(numeric.split(), kind.Numeric) | dict.fromkeys(categorical.split(), kind.Categorical)
    with open(path, newline="") as file:
        header = next(csv.reader(file))
    types = [(range(i, i + 1), kinds.get(name, kind.Skip)) for i, name in enumerate(header)]
    return owcsvimport.pandas_to_table(owcsvimport.load_csv(path, owcsvimport.Options(columntypes=types)))


def select_rows(table: Table, column: str, without: str) -> Table:
    variable = table.domain[column]
    return Values([FilterDiscrete(variable, [value for value in variable.values if value != without])])(table)


def impute(table: Table, column: str, value: float) -> Table:
    filled = Default(value)(table, table.domain[column])
    return table.transform(Domain([filled if old.name == column else old for old in table.domain.attributes]))


def formula(table: Table, **expressions: str) -> Table:
    descriptors = [owfeatureconstructor.ContinuousDescriptor(name, text, None) for name, text in expressions.items()]
    added = owfeatureconstructor.construct_variables(descriptors, table)
    return table.transform(Domain(table.domain.attributes + added))


def merge(table: Table, extra: Table, key: str) -> Table:
    """Merge Data keeps its algorithm in the widget itself, so this one is really made."""
    _application = QApplication.instance() or QApplication([])
    widget = owmergedata.OWMergeData()
    widget.merging = widget.LeftJoin
    widget.set_data(table)
    widget.set_extra_data(extra)
    widget.attr_boxes.set_state([(table.domain[key], extra.domain[key])])
    # Its inner join refuses repeated keys, so Select Rows drops the rows that found no partner.
    return IsDefined(columns=[v for v in extra.domain.attributes if v.name != key])(widget.merge())


def group_by(table: Table, keys: str, **aggregates: tuple[str, str]) -> Table:
    """Group By, which sorts by the keys, then Edit Domain and Select Columns for the names and their order."""
    methods: dict[str, list[str]] = {}
    for column, method in aggregates.values():
        methods.setdefault(column, []).append(method)
    groups = table.groupby([table.domain[key] for key in keys.split()])
    result = groups.aggregate({table.domain[column]: methods[column] for column in methods})
    renamed = [
        ContinuousVariable(name, compute_value=Identity(result.domain[f"{column} - {method}"]))
        for name, (column, method) in aggregates.items()
    ]
    return result.transform(Domain([result.domain[key] for key in keys.split()] + renamed))


def sort(table: Table, column: str, ascending: bool) -> Table:
    """What Data Table sends on after a click on a header."""
    order = table.get_column(column).argsort(kind="stable")
    return table[order if ascending else order[::-1]]


def save(table: Table, path: str) -> None:
    for variable in table.domain.attributes:
        if variable.is_continuous:
            # Save Data would round to six digits.
            variable.number_of_decimals = 15
            variable.format_str = "%.15g"
    CSVReader.write(path, table, with_annotations=False)
