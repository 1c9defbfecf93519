-- SQL calls no function of the user's, so this is the same rule as an expression.
SELECT * EXCLUDE (value),
  CASE WHEN status = 'returned' THEN 0 WHEN quantity >= 10 THEN 0.01 * value ELSE greatest(4.9, 0.03 * value) END AS fee
FROM (SELECT *, quantity * price * (1 - ifnull(discount, 0)) AS value FROM $orders)
