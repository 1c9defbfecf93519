"""The tasks in Polars: lazy scans, one query, and a sink."""

from typing import Any

from contender import main

import polars as pl
from polars import col


def sales_report(output: str, orders: str, customers: str) -> None:
    (
        pl.scan_csv(orders)
        .filter(col("status") != "returned")
        .with_columns(revenue=col("quantity") * col("price") * (1 - col("discount").fill_null(0)))
        .join(pl.scan_csv(customers), on="customer_id")
        .group_by("region", "product")
        .agg(col("revenue").sum(), col("quantity").mean(), orders=pl.len())
        .sort("revenue", descending=True)
        .sink_csv(output)
    )


def few_groups(output: str, orders: str) -> None:
    (
        pl.scan_csv(orders)
        .group_by("status")
        .agg(units=col("quantity").sum(), price=col("price").mean(), top=col("price").max(), orders=pl.len())
        .sort("status")
        .sink_csv(output)
    )


def many_groups(output: str, orders: str) -> None:
    (
        pl.scan_csv(orders)
        .group_by("customer_id", "product")
        .agg(units=col("quantity").sum(), price=col("price").mean(), orders=pl.len())
        .sort("customer_id", "product")
        .sink_parquet(output)
    )


def scan_orders(path: str) -> pl.LazyFrame:
    return pl.scan_csv(path, schema_overrides={"order_date": pl.Date})


def join(output: str, orders: str, shipments: str) -> None:
    scan_orders(orders).join(pl.scan_csv(shipments), on="order_id", maintain_order="left").sink_parquet(output)


def sort(output: str, orders: str) -> None:
    scan_orders(orders).sort("price", descending=True, maintain_order=True).sink_parquet(output)


def text(output: str, contacts: str) -> None:
    (
        pl.scan_csv(contacts, schema_overrides={"phone": pl.String})
        .with_columns(
            col("name").str.strip_chars().str.replace_all(" {2,}", " "),
            col("email").str.strip_chars().str.to_lowercase(),
            col("phone").str.replace_all("[^0-9]", ""),
        )
        .filter(col("email").str.contains(r"^[a-z0-9._]+@[a-z0-9.]+\.[a-z]+$"))
        .with_columns(domain=col("email").str.extract("@(.+)$"))
        .sink_parquet(output)
    )


def windows(output: str, orders: str) -> None:
    (
        scan_orders(orders)
        .select("order_id", "customer_id", "order_date", "product", "price")
        .unique(["customer_id", "order_date"], keep="first", maintain_order=True)
        .with_columns(
            previous_price=col("price").shift(),
            rank=col("price").rank("min", descending=True).over("product"),
        )
        .sink_parquet(output)
    )


def pivot(output: str, orders: str) -> None:
    # A sum of no rows is 0 in Polars, so summing first is what leaves those cells missing.
    (
        pl.scan_csv(orders)
        .group_by("customer_id", "status")
        .agg(col("quantity").sum())
        .pivot("status", ["open", "paid", "returned", "shipped"], index="customer_id", values="quantity")
        .sort("customer_id")
        .sink_csv(output)
    )


def chain(output: str, orders: str) -> None:
    (
        scan_orders(orders)
        .filter(col("status") != "returned")
        .with_columns(col("discount").fill_null(0))
        .with_columns(gross=col("quantity") * col("price"))
        .with_columns(rebate=col("gross") * col("discount"))
        .with_columns(net=col("gross") - col("rebate"))
        .with_columns(tax=col("net") * 0.2)
        .with_columns(total=col("net") + col("tax"))
        .filter(col("total") > 5)
        .rename({"customer_id": "customer"})
        .with_columns(col("status").str.to_uppercase())
        .with_columns(year=col("order_date").dt.year())
        .with_columns(month=col("order_date").dt.month())
        .filter(col("year") >= 2022)
        .with_columns(size=pl.when(col("quantity") >= 10).then(pl.lit("bulk")).otherwise(pl.lit("single")))
        .with_columns(col("product").str.replace_all("product ", "P-", literal=True))
        .with_columns(cost=col("price") * 0.6)
        .with_columns(margin=col("net") - col("cost") * col("quantity"))
        .filter(col("quantity") > 1)
        .with_columns(unit=col("net") / col("quantity"))
        .drop("rebate")
        .with_columns(channel=pl.lit("web"))
        .with_columns(is_paid=col("status") == "PAID")
        .with_columns(freight=pl.when(col("total") > 1000).then(0.0).otherwise(4.9))
        .with_columns(due=col("total") + col("freight"))
        .rename({"size": "kind"})
        .filter(col("price") < 490)
        .drop("gross", "net", "tax", "cost")
        .with_columns(period=col("year") * 100 + col("month"))
        .drop("year", "month")
        .select("period", pl.exclude("period"))
        .sink_parquet(output)
    )


def fee(row: dict[str, Any]) -> float:
    if row["status"] == "returned":
        return 0.0
    value: float = row["quantity"] * row["price"] * (1 - (row["discount"] or 0))
    return 0.01 * value if row["quantity"] >= 10 else max(4.9, 0.03 * value)


def by_row(output: str, orders: str) -> None:
    fields = pl.struct("quantity", "price", "discount", "status")
    scan_orders(orders).with_columns(fee=fields.map_elements(fee, return_dtype=pl.Float64)).sink_parquet(output)


if __name__ == "__main__":
    main("polars", [sales_report, few_groups, many_groups, join, sort, text, windows, pivot, chain, by_row])
