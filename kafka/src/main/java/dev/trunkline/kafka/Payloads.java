package dev.trunkline.kafka;

/** The content that records refer to: as bytes, and decoded behind caches. */
public record Payloads(Blobs blobs, InstanceCache instances, SolutionStore solutions) {
    public static Payloads over(Blobs blobs) {
        long heap = Runtime.getRuntime().maxMemory();
        return new Payloads(blobs, new InstanceCache(blobs, heap / 4), new SolutionStore(blobs, heap / 32));
    }
}
