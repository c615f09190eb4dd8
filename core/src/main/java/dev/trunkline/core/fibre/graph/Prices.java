package dev.trunkline.core.fibre.graph;

import dev.trunkline.core.fibre.model.Catalogue;

/**
 * A catalogue as prices by load.
 *
 * @param cabinet with its splitters and their ports in the office
 * @param housing a cabinet with half a splitter, which is what it leaves idle on average
 * @param cable by the metre
 * @param drop by the metre
 */
public record Prices(
        PriceSteps terminal,
        PriceSteps cabinet,
        PriceSteps housing,
        PriceSteps cable,
        PriceSteps drop,
        double closure,
        int splitterRatio,
        double splitter) {

    static Prices of(Catalogue catalogue, int homes) {
        int most = Math.max(1, homes);
        double spare = catalogue.sparePercent();
        int ratio = catalogue.splitter().ratio();
        double splitter = catalogue.splitter().cost() + catalogue.officePortCost();
        PriceSteps housing = PriceSteps.ofMix(catalogue.cabinets(), spare, most);
        return new Prices(
                PriceSteps.ofMix(catalogue.terminals(), spare, most),
                housing.plus(load -> splitters(load, ratio) * splitter),
                housing.plus(load -> load == 0 ? 0 : splitter / 2),
                PriceSteps.ofMix(catalogue.cables(), spare, most),
                PriceSteps.proportional(catalogue.drop().costPerMetre(), most),
                catalogue.closureCost(),
                ratio,
                splitter);
    }

    public int splitters(int homes) {
        return splitters(homes, splitterRatio);
    }

    /** How much more a cabinet costs than it would if splitters came in fractions. */
    public double unevenness(int homes) {
        return cabinet.of(homes) - housing.of(homes) - splitter * homes / splitterRatio;
    }

    private static int splitters(int homes, int ratio) {
        return (homes + ratio - 1) / ratio;
    }

    /** The least that a home pays towards a terminal, a cabinet and a splitter. */
    public double leastShareOfHome() {
        return terminal.leastShare() + cabinet.leastShare();
    }
}
