package dev.trunkline.core.fibre.model;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Terms;
import java.util.List;
import java.util.Map;

/**
 * The equipment that can be bought.
 *
 * @param cables their capacities are fibres, and their costs are by the metre
 * @param isIllustrative whether any price is the default one, which no supplier has quoted
 */
public record Catalogue(
        List<Size> terminals,
        List<Size> cabinets,
        List<Size> cables,
        double sparePercent,
        Splitter splitter,
        double officePortCost,
        Drop drop,
        double closureCost,
        Optics optics,
        boolean isIllustrative) {

    /** Metres by which a drop or a light path may pass its limit, to allow for rounding. */
    public static final double SLACK_METRES = 1e-6;

    /** The field that is 1 in a catalogue that states default prices among its own. */
    public static final String ILLUSTRATIVE_MARK = "illustrativePrices";

    public record Size(int capacity, double cost) {}

    public record Splitter(int ratio, double cost, double lossDb) {}

    public record Drop(double costPerMetre, double maxMetres) {}

    public record Optics(double budgetDb, double fixedLossDb, double marginDb, double lossDbPerKm, double maxMetres) {}

    /** The defaults, overlaid with what the terms give. */
    public static Catalogue of(Terms terms) {
        return new CatalogueFields(terms.numbers()).catalogue();
    }

    /** Every number, the defaults too, by its path within the catalogue, such as {@code cables.0.fibres}. */
    public static Map<String, Double> numbersOf(Terms terms) {
        return new CatalogueFields(terms.numbers()).withDefaults();
    }

    /** The longest light path that the optics and the instance's own reach allow, in metres. */
    public static double reachOf(Terms terms) {
        Catalogue catalogue = of(terms);
        Optics optics = catalogue.optics;
        double byLoss = optics.lossDbPerKm > 0
                ? 1000 * catalogue.budgetForFibreDb() / optics.lossDbPerKm
                : Double.POSITIVE_INFINITY;
        return Math.min(Math.min(byLoss, optics.maxMetres), terms.number(Constraints.REACH));
    }

    double budgetForFibreDb() {
        return optics.budgetDb - splitter.lossDb - optics.fixedLossDb - optics.marginDb;
    }

    /** What a light path of this length loses, without the margin. */
    public double lossDb(double metres) {
        return splitter.lossDb + optics.fixedLossDb + optics.lossDbPerKm * metres / 1000;
    }
}
