-- The ids rise through the file, which spares numbering its rows.
SELECT *,
  lag(price) OVER (ORDER BY order_id) AS previous_price,
  rank() OVER (PARTITION BY product ORDER BY price DESC) AS rank
FROM (
  SELECT order_id, customer_id, order_date, product, price
  FROM $orders
  QUALIFY row_number() OVER (PARTITION BY customer_id, order_date ORDER BY order_id) = 1
)
ORDER BY order_id
