SELECT year(order_date) * 100 + month(order_date) AS period, order_id, customer_id AS customer, order_date,
  replace(product, 'product ', 'P-') AS product, quantity, price, discount, status, total,
  if(quantity >= 10, 'bulk', 'single') AS kind, net - price * 0.6 * quantity AS margin, net / quantity AS unit,
  'web' AS channel, status = 'PAID' AS is_paid, if(total > 1000, 0, 4.9)::DOUBLE AS freight, total + freight AS due
FROM (
  SELECT *, quantity * price AS gross, gross - gross * discount AS net, net + net * 0.2 AS total
  FROM (
    SELECT * REPLACE (ifnull(discount, 0) AS discount, upper(status) AS status)
    FROM $orders o
    WHERE o.status != 'returned'
  )
)
WHERE total > 5 AND year(order_date) >= 2022 AND quantity > 1 AND price < 490
