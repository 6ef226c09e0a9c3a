package io.fareswitch.gateway.admin;

import java.io.IOException;
import java.util.Optional;

/** Knows the people who have signed in. */
public interface Doorkeeper {
    /** The one route that needs no credentials because it takes them. */
    String SIGN_IN = "POST /sign-in";

    Reply signIn(Request request) throws IOException;

    /**
     * Empty if it has no session.
     *
     * @throws Denial if it has one, but may have been forged by another site
     */
    Optional<Caller> callerOf(Request request);

    /** What a browser that has no session gets in place of the console. */
    Reply signInPage();
}
