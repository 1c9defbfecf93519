"""The tasks as Flowfile flows: its visual nodes where it has them, and its Polars Code node for the rest."""

from contender import main

from flowfile_flow import read, run


def sales_report(output: str, orders: str, customers: str) -> None:
    run(
        read(orders)
        .filter('[status] != "returned"')
        .formula(revenue="[quantity] * [price] * (1 - ifnull([discount], 0))")
        .join(read(customers), "customer_id")
        .group_by(
            "region", "product", revenue=("revenue", "sum"), quantity=("quantity", "mean"), orders=("revenue", "count")
        )
        .sort(revenue="desc")
        .write(output)
    )


def few_groups(output: str, orders: str) -> None:
    run(
        read(orders)
        .group_by(
            "status",
            units=("quantity", "sum"),
            price=("price", "mean"),
            top=("price", "max"),
            orders=("price", "count"),
        )
        .sort(status="asc")
        .write(output)
    )


def many_groups(output: str, orders: str) -> None:
    run(
        read(orders)
        .group_by(
            "customer_id", "product", units=("quantity", "sum"), price=("price", "mean"), orders=("price", "count")
        )
        .sort(customer_id="asc", product="asc")
        .write(output)
    )


# Join, Sort and Drop Duplicates do not promise to keep the order of the rows, so order_id restores it.
def join(output: str, orders: str, shipments: str) -> None:
    run(read(orders).join(read(shipments), "order_id").sort(order_id="asc").write(output))


def sort(output: str, orders: str) -> None:
    run(read(orders).sort(price="desc", order_id="asc").write(output))


# Formulas can neither replace nor extract by pattern.
CLEAN_CONTACTS = r"""
output_df = input_df.with_columns(
    col("name").str.strip_chars().str.replace_all(" {2,}", " "),
    col("email").str.strip_chars().str.to_lowercase(),
    col("phone").str.replace_all("[^0-9]", ""),
).filter(
    col("email").str.contains(r"^[a-z0-9._]+@[a-z0-9.]+\.[a-z]+$")
).with_columns(domain=col("email").str.extract("@(.+)$"))
"""


def text(output: str, contacts: str) -> None:
    run(read(contacts).polars_code(CLEAN_CONTACTS).write(output))


# The Window Functions node has no lag, and ranks only upwards.
LAG_AND_RANK = """
output_df = input_df.with_columns(
    previous_price=col("price").shift(),
    rank=col("price").rank("min", descending=True).over("product"),
)
"""


def windows(output: str, orders: str) -> None:
    run(
        read(orders)
        .select("order_id", "customer_id", "order_date", "product", "price")
        .then("unique", unique_input={"columns": ["customer_id", "order_date"], "strategy": "first"})
        .sort(order_id="asc")
        .polars_code(LAG_AND_RANK)
        .write(output)
    )


def pivot(output: str, orders: str) -> None:
    sums = {
        "index_columns": ["customer_id"],
        "pivot_column": "status",
        "value_col": "quantity",
        "aggregations": ["sum"],
    }
    # Pivot writes 0 where there are no rows. No order has a quantity below 1, so every 0 is such a cell.
    missing = {status: f"nullif([{status}], 0)" for status in ["open", "paid", "returned", "shipped"]}
    run(read(orders).then("pivot", pivot_input=sums).formula(**missing).sort(customer_id="asc").write(output))


CHAIN_COLUMNS = """
period order_id customer order_date product quantity price discount status total kind margin unit channel is_paid
freight due
"""


def chain(output: str, orders: str) -> None:
    run(
        read(orders)
        .filter('[status] != "returned"')
        .formula(discount="ifnull([discount], 0)")
        .formula(gross="[quantity] * [price]")
        .formula(rebate="[gross] * [discount]")
        .formula(net="[gross] - [rebate]")
        .formula(tax="[net] * 0.2")
        .formula(total="[net] + [tax]")
        .filter("[total] > 5")
        .rename("customer_id", "customer")
        .formula(status="uppercase([status])")
        .formula(year="year([order_date])")
        .formula(month="month([order_date])")
        .filter("[year] >= 2022")
        .formula(size='if [quantity] >= 10 then "bulk" else "single" endif')
        .formula(product='replace([product], "product ", "P-")')
        .formula(cost="[price] * 0.6")
        .formula(margin="[net] - [cost] * [quantity]")
        .filter("[quantity] > 1")
        .formula(unit="[net] / [quantity]")
        .drop("rebate")
        .formula(channel='"web"')
        .formula(is_paid='[status] = "PAID"')
        .formula(freight="if [total] > 1000 then 0 else 4.9 endif")
        .formula(due="[total] + [freight]")
        .rename("size", "kind")
        .filter("[price] < 490")
        .drop("gross", "net", "tax", "cost")
        .formula(period="[year] * 100 + [month]")
        .drop("year", "month")
        .select(*CHAIN_COLUMNS.split())
        .write(output)
    )


# The Python Script node needs a kernel in Docker. Polars Code runs in the process, but lacks Python's max.
ADD_FEE = """
def fee(row):
    if row["status"] == "returned":
        return 0.0
    value = row["quantity"] * row["price"] * (1 - (row["discount"] or 0))
    if row["quantity"] >= 10:
        return 0.01 * value
    return 0.03 * value if 0.03 * value > 4.9 else 4.9

fields = pl.struct("quantity", "price", "discount", "status")
output_df = input_df.with_columns(fee=fields.map_elements(fee, return_dtype=pl.Float64))
"""


def by_row(output: str, orders: str) -> None:
    run(read(orders).polars_code(ADD_FEE).write(output))


if __name__ == "__main__":
    main("flowfile", [sales_report, few_groups, many_groups, join, sort, text, windows, pivot, chain, by_row])
