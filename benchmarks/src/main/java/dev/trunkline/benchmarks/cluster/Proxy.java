package dev.trunkline.benchmarks.cluster;

import dev.trunkline.kafka.DaemonThreads;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.common.utils.Utils;

/**
 * Carries every connection from a member to a broker or a controller. Kafka's clients go where the brokers tell them,
 * so the brokers advertise {@link #HOST}, and each member's JVM resolves that name to a loopback address of its own.
 * The proxy listens there on the brokers' port numbers: the address tells it who calls, and the port whom.
 */
final class Proxy implements AutoCloseable {
    static final String HOST = "localhost";

    private static final int BUFFER_BYTES = 64 << 10;
    private static final int BACKLOG = 200;

    private final Map<Integer, Links> brokerByPort;
    private final ExecutorService threads = Executors.newCachedThreadPool(DaemonThreads.named("proxy"));
    private final Set<AutoCloseable> open = ConcurrentHashMap.newKeySet();
    private int addresses = 1;

    Proxy(Map<Integer, Links> brokerByPort) {
        this.brokerByPort = Map.copyOf(brokerByPort);
    }

    /** Linux has all of 127.0.0.0/8 on loopback, and macOS only 127.0.0.1. */
    static boolean isPossible() {
        try {
            new ServerSocket(0, 1, address(2)).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static InetAddress address(int number) throws UnknownHostException {
        return InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) number});
    }

    /** Starts to listen for a member, and returns the line for its hosts file. */
    String admit(Links caller) throws IOException {
        InetAddress address = address(++addresses);
        for (Map.Entry<Integer, Links> broker : brokerByPort.entrySet()) {
            ServerSocket listener = new ServerSocket(broker.getKey(), BACKLOG, address);
            open.add(listener);
            threads.execute(() -> accept(listener, caller, broker.getValue()));
        }
        return address.getHostAddress() + " " + HOST + "\n";
    }

    private void accept(ServerSocket listener, Links caller, Links broker) {
        try {
            while (true) {
                Socket near = listener.accept();
                threads.execute(() -> connect(near, caller, broker));
            }
        } catch (IOException e) {
            if (!listener.isClosed()) {
                System.out.println("The proxy no longer listens at " + listener + ": " + e);
            }
        }
    }

    private void connect(Socket near, Links caller, Links broker) {
        open.add(near);
        caller.awaitPassageTo(broker);
        try {
            Socket far = new Socket(InetAddress.getLoopbackAddress(), near.getLocalPort());
            open.add(far);
            threads.execute(() -> carry(far, broker, near, caller));
            carry(near, caller, far, broker);
        } catch (IOException brokerIsDown) {
            broker.awaitPassageTo(caller);
            discard(near);
        }
    }

    /** The end of a connection is news too, and waits as bytes do. */
    private void carry(Socket from, Links sender, Socket to, Links receiver) {
        byte[] buffer = new byte[BUFFER_BYTES];
        try {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            OutputStream out = to.getOutputStream();
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                sender.awaitPassageTo(receiver);
                out.write(buffer, 0, count);
            }
        } catch (IOException ignored) {
            // One end has gone.
        }
        sender.awaitPassageTo(receiver);
        discard(from);
        discard(to);
    }

    private void discard(AutoCloseable socket) {
        open.remove(socket);
        Utils.closeQuietly(socket, "a socket of the proxy");
    }

    @Override
    public void close() {
        open.forEach(this::discard);
    }
}
