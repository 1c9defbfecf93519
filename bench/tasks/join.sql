-- The ids rise through the file, which spares numbering its rows.
SELECT o.*, carrier, cost
FROM $orders o JOIN $shipments USING (order_id)
ORDER BY order_id
