package dev.trunkline.files.plant;

/** How one premises is served. */
public record LightPath(Cabinet cabinet, Terminal terminal, Terminal.Drop drop) {
    public int premises() {
        return drop.route().to();
    }

    /** Feeder, distribution and drop, even where one doubles back along another. */
    public double metres() {
        return cabinet.feed().metres() + terminal.feed().metres() + drop.route().metres();
    }
}
