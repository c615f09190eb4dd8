package dev.trunkline.files.survey;

import java.math.BigDecimal;
import java.util.List;

/**
 * The bill of a fibre design or of a part of it, by item and size. Costs are whole cents, so rows add up to the total
 * and parts to the whole.
 */
public record Materials(List<Row> rows, int homesServed) {
    /**
     * One item in one size.
     *
     * @param size its ports or fibres, or a splitter's ratio; 0 if the material has no sizes
     * @param unitPrice the catalogue's or, for a trench, the mean
     */
    public record Row(Material material, int size, double quantity, double unitPrice, BigDecimal cost) {}

    public BigDecimal total() {
        return rows.stream().map(Row::cost).reduce(Cents.nearest(0), BigDecimal::add);
    }

    /** Not a number if no home is served. */
    public double costPerHome() {
        return homesServed > 0 ? total().doubleValue() / homesServed : Double.NaN;
    }

    public double quantityOf(Material material) {
        return rows.stream()
                .filter(row -> row.material() == material)
                .mapToDouble(Row::quantity)
                .sum();
    }
}
