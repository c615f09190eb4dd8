package dev.trunkline.app.cli;

import dev.trunkline.kafka.DaemonThreads;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.kafka.common.message.ApiVersionsResponseData;
import org.apache.kafka.common.message.MetadataResponseData;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.Message;
import org.apache.kafka.common.requests.ApiVersionsResponse;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.requests.RequestUtils;
import org.apache.kafka.common.requests.ResponseHeader;
import org.apache.kafka.common.utils.Utils;

/** A mock on loopback that introduces itself as a broker without share groups, and can do nothing else. */
final class OldBroker implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    private final short metadataVersion;

    /** Zero stands for a broker on ZooKeeper, which has no features. */
    OldBroker(short metadataVersion) throws IOException {
        this.metadataVersion = metadataVersion;
        DaemonThreads.named("old-broker").newThread(this::accept).start();
    }

    String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    private void accept() {
        try {
            while (true) {
                Socket client = server.accept();
                DaemonThreads.named("old-broker").newThread(() -> serve(client)).start();
            }
        } catch (IOException ignored) {
            // It has been closed.
        }
    }

    private void serve(Socket client) {
        try (client) {
            DataInputStream in = new DataInputStream(client.getInputStream());
            DataOutputStream out = new DataOutputStream(client.getOutputStream());
            while (true) {
                RequestHeader request = RequestHeader.parse(ByteBuffer.wrap(in.readNBytes(in.readInt())));
                ResponseHeader header = request.toResponseHeader();
                Message body = request.apiKey() == ApiKeys.API_VERSIONS ? versions() : metadata();
                byte[] response = Utils.toArray(
                        RequestUtils.serialize(header.data(), header.headerVersion(), body, request.apiVersion()));
                out.writeInt(response.length);
                out.write(response);
            }
        } catch (IOException ignored) {
            // The client has left.
        }
    }

    private Message versions() {
        ApiVersionsResponseData data = new ApiVersionsResponseData();
        List.of(ApiKeys.API_VERSIONS, ApiKeys.METADATA)
                .forEach(key -> data.apiKeys().add(ApiVersionsResponse.toApiVersion(key)));
        if (metadataVersion > 0) {
            data.supportedFeatures()
                    .add(new ApiVersionsResponseData.SupportedFeatureKey()
                            .setName("metadata.version")
                            .setMinVersion((short) 1)
                            .setMaxVersion(metadataVersion));
        }
        return data;
    }

    private Message metadata() {
        MetadataResponseData data =
                new MetadataResponseData().setClusterId("old").setControllerId(1);
        data.brokers()
                .add(new MetadataResponseData.MetadataResponseBroker()
                        .setNodeId(1)
                        .setHost("127.0.0.1")
                        .setPort(server.getLocalPort()));
        return data;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
