package dev.trunkline.app.http;

import dev.trunkline.core.limits.Limits;
import java.net.InetAddress;
import java.util.Set;

/**
 * Where the API listens, and whom and what it admits.
 *
 * @param port zero for any free one
 * @param hostNames the names, in lower case, under which browsers may reach it besides those of loopback
 * @param largestBody the most bytes that a request's body may have as it is sent
 * @param limits those on what a body holds, and on its size once decompressed
 */
public record HttpSettings(
        InetAddress address,
        int port,
        Tokens tokens,
        Set<String> hostNames,
        long largestBody,
        Limits limits,
        Tiles tiles) {
    public static final long DEFAULT_LARGEST_BODY = 2L << 30;

    public HttpSettings {
        hostNames = Set.copyOf(hostNames);
    }
}
