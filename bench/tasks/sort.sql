-- The ids rise through the file, which spares numbering its rows.
SELECT *
FROM $orders
ORDER BY price DESC, order_id
