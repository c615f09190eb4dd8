package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trunkline.app.broker.EmbeddedBroker;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;

/** An embedded broker with a listener that asks for TLS and SASL, where all is denied that no ACL allows. */
final class SecureBroker implements AutoCloseable {
    /** Part of every password. */
    static final String SECRET = "s3cret";

    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required";
    private static final Set<Access> ACCESSES = ConcurrentHashMap.newKeySet();

    final String servers;
    private final Path folder;
    private final Path keyStore;
    private final EmbeddedBroker broker;

    record Access(String principal, AclOperation operation, ResourcePattern resource, boolean allowed) {}

    /** Notes every decision, but for the denials that Kafka expects, as when it filters a list. */
    public static final class RecordingAuthorizer extends StandardAuthorizer {
        @Override
        public List<AuthorizationResult> authorize(AuthorizableRequestContext request, List<Action> actions) {
            List<AuthorizationResult> results = super.authorize(request, actions);
            for (int i = 0; i < actions.size(); i++) {
                Action action = actions.get(i);
                boolean allowed = results.get(i) == AuthorizationResult.ALLOWED;
                if (allowed || action.logIfDenied()) {
                    ACCESSES.add(new Access(
                            request.principal().toString(), action.operation(), action.resourcePattern(), allowed));
                }
            }
            return results;
        }
    }

    SecureBroker(Path folder, Collection<String> users) throws IOException, InterruptedException {
        this.folder = folder;
        this.keyStore = folder.resolve("broker.p12");
        makeCertificate();
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            servers = "127.0.0.1:" + free.getLocalPort();
        }
        broker = EmbeddedBroker.start(properties -> secure(properties, users));
    }

    private void makeCertificate() throws IOException, InterruptedException {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "SAN=IP:127.0.0.1",
                        "-keystore",
                        keyStore.toString(),
                        "-storepass",
                        SECRET)
                .start();
        assertThat(keytool.waitFor()).isZero();
    }

    private void secure(Properties properties, Collection<String> users) {
        properties.setProperty("listeners", properties.getProperty("listeners") + ",SASL_SSL://" + servers);
        properties.setProperty(
                "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL");
        properties.setProperty("ssl.keystore.location", keyStore.toString());
        properties.setProperty("ssl.keystore.password", SECRET);
        properties.setProperty("sasl.enabled.mechanisms", "PLAIN");
        properties.setProperty(
                "listener.name.sasl_ssl.plain.sasl.jaas.config",
                users.stream()
                        .map(user -> "user_" + user + "=\"" + passwordOf(user) + "\"")
                        .collect(Collectors.joining(" ", LOGIN + " ", ";")));
        properties.setProperty("authorizer.class.name", RecordingAuthorizer.class.getName());
        // Whoever uses the plain listener, as the broker itself does.
        properties.setProperty("super.users", "User:ANONYMOUS");
    }

    private static String passwordOf(String user) {
        return SECRET + "-of-" + user;
    }

    KafkaSettings asAdministrator(String prefix) {
        return new KafkaSettings(broker.bootstrapServers(), prefix);
    }

    void grant(Collection<AclBinding> acls) {
        try (Admin admin = Admin.create(asAdministrator("").admin())) {
            Futures.join(admin.createAcls(acls).all());
            await().atMost(TestPipeline.PATIENCE)
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                            .values()
                            .get()
                            .containsAll(acls));
        }
    }

    void revoke(AclBinding acl) {
        try (Admin admin = Admin.create(asAdministrator("").admin())) {
            Futures.join(admin.deleteAcls(List.of(acl.toFilter())).all());
        }
    }

    /** A file as a cloud provider hands it out, with settings that are meant for other clients. */
    Path propertiesOf(String user) throws IOException {
        return Files.writeString(folder.resolve(user + ".properties"), """
                bootstrap.servers=%s
                security.protocol=SASL_SSL
                sasl.mechanism=PLAIN
                sasl.jaas.config=%s \\
                    username="%s" password="%s";
                ssl.truststore.location=%s
                ssl.truststore.password=%s
                session.timeout.ms=45000
                group.id=someone-else
                """.formatted(
                servers, LOGIN, user, passwordOf(user), keyStore.toString().replace('\\', '/'), SECRET));
    }

    void forgetAccesses() {
        ACCESSES.clear();
    }

    List<Access> accesses() {
        return List.copyOf(ACCESSES);
    }

    @Override
    public void close() {
        broker.close();
    }
}
