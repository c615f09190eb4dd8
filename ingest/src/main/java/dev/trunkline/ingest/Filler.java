package dev.trunkline.ingest;

import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Raises the offsets of {@code requests}, so that a client which adds one to its offset gets a number above its plan's
 * revisions, whichever partition it writes to. Kafka cannot skip offsets, so they are used up by empty records in
 * transactions that are aborted, which no reader of committed records sees. Thread-safe.
 */
final class Filler implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Filler.class);

    /** Requests wait behind an open transaction, so each is short. */
    private static final int RECORDS_PER_TRANSACTION = 100_000;

    private static final long REST_MILLIS = 100;
    private static final long REST_AFTER_FAILURE_MILLIS = 2000;

    private final KafkaSettings settings;
    private final IntFunction<Future<Long>> endOf;
    private final AtomicLong wanted = new AtomicLong();
    private final Semaphore news = new Semaphore(0);
    private volatile int partitions;
    private volatile boolean closed;
    private @Nullable Thread thread;

    Filler(KafkaSettings settings, IntFunction<Future<Long>> endOf) {
        this.settings = settings;
        this.endOf = endOf;
    }

    /** Returns once the next record of each of the first partitions will have the given offset, or a higher one. */
    void fill(int count, IntToLongFunction wantedEndOf) {
        try (Producer<byte[], byte[]> producer = newProducer()) {
            producer.initTransactions();
            fill(producer, count, wantedEndOf);
        }
    }

    /** The same for one offset, in the background. Until it is done, ingest numbers requests higher itself. */
    synchronized void fillSoon(int count, long end) {
        partitions = count;
        if (wanted.getAndAccumulate(end, Math::max) < end) {
            news.release();
            if (thread == null) {
                thread = DaemonThreads.named("filler").newThread(this::keepFilling);
                thread.start();
            }
        }
    }

    private void keepFilling() {
        boolean hasWarned = false;
        while (!closed) {
            try (Producer<byte[], byte[]> producer = newProducer()) {
                producer.initTransactions();
                while (!closed) {
                    long end = wanted.get();
                    fill(producer, partitions, partition -> end);
                    hasWarned = false;
                    Utils.sleep(REST_MILLIS);
                    news.acquireUninterruptibly();
                    news.drainPermits();
                }
            } catch (KafkaException e) {
                if (!closed && !hasWarned) {
                    LOG.warn(
                            "Cannot raise the offsets of {}, so clients must take revisions from receipts: {}",
                            settings.nameOf(Topic.REQUESTS),
                            e.toString());
                }
                hasWarned = true;
                Utils.sleep(REST_AFTER_FAILURE_MILLIS);
            }
        }
    }

    private void fill(Producer<byte[], byte[]> producer, int count, IntToLongFunction wantedEndOf) {
        long most = RECORDS_PER_TRANSACTION / count;
        boolean isShort = true;
        while (isShort && !closed) {
            List<Future<Long>> ends = IntStream.range(0, count).mapToObj(endOf).toList();
            long[] missing = IntStream.range(0, count)
                    .mapToLong(partition -> wantedEndOf.applyAsLong(partition) - Futures.join(ends.get(partition)))
                    .toArray();
            if (Arrays.stream(missing).anyMatch(records -> records > 0)) {
                abort(
                        producer,
                        Arrays.stream(missing)
                                .map(records -> Math.min(records, most))
                                .toArray());
            }
            isShort = Arrays.stream(missing).anyMatch(records -> records > most);
        }
    }

    private void abort(Producer<byte[], byte[]> producer, long[] recordsByPartition) {
        List<Future<?>> sent = new ArrayList<>();
        producer.beginTransaction();
        try {
            for (int partition = 0; partition < recordsByPartition.length; partition++) {
                ProducerRecord<byte[], byte[]> empty =
                        new ProducerRecord<>(settings.nameOf(Topic.REQUESTS), partition, null, null);
                for (long record = 0; record < recordsByPartition[partition]; record++) {
                    sent.add(producer.send(empty));
                }
            }
            producer.flush();
            sent.forEach(Futures::join);
        } finally {
            producer.abortTransaction();
        }
    }

    private Producer<byte[], byte[]> newProducer() {
        return new KafkaProducer<>(
                settings.transactionalProducer(IngestStage.NAME), new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Waits a moment for a transaction to end, which would otherwise hold up the requests until it times out. */
    @Override
    public synchronized void close() {
        closed = true;
        news.release();
        if (thread != null) {
            try {
                thread.join(REST_AFTER_FAILURE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
