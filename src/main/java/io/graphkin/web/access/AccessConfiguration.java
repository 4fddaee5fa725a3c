package io.graphkin.web.access;

import io.graphkin.support.Fault;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderInitializationException;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.jwt.JwtValidationException;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationProvider;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.firewall.DefaultHttpFirewall;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Sets Spring Security up: open on loopback by default, and closed to all but the probes once keys or tokens are configured. */
@Configuration(proxyBeanMethods = false)
class AccessConfiguration {
    private static final String[] PROBES = {
        "/actuator/health", "/actuator/health/liveness", "/actuator/health/readiness"
    };

    /** What is sent by POST but changes nothing stored. Jobs are judged again by their operation. */
    private static final String[] COMPUTING = {
        "/v1/*", "/v1/collections/*/search", "/v1/collections/*/duplicates", "/v1/models/*/predict"
    };

    private final HandlerExceptionResolver problems;

    AccessConfiguration(@Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems) {
        this.problems = problems;
    }

    @Bean
    ApiKeys apiKeys(AccessProperties properties) {
        return new ApiKeys(properties);
    }

    @Bean
    SecurityFilterChain security(
            HttpSecurity http,
            AccessProperties properties,
            ApiKeys keys,
            Optional<JwtDecoder> tokens,
            Optional<JwtAuthenticationConverter> claims,
            Environment settings) {
        boolean guarded = !keys.isEmpty() || tokens.isPresent();
        boolean loopbackOnly = !guarded && !properties.open();
        if (loopbackOnly) {
            ListenAddresses.requireLoopback(settings);
        }
        // There are no cookies, and the gate refuses cross-site writes, so CSRF tokens would add nothing.
        http.csrf(AbstractHttpConfigurer::disable)
                .anonymous(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(AbstractHttpConfigurer::disable)
                .headers(headers -> headers.cacheControl(cache -> cache.disable())
                        .httpStrictTransportSecurity(hsts -> hsts.disable()))
                .cors(cors -> cors.configurationSource(request -> cors(request, properties)))
                .addFilterBefore(filter(new RequestGuard(properties, loopbackOnly)), AuthorizationFilter.class);
        if (guarded) {
            List<AuthenticationProvider> providers = new ArrayList<>(List.of(keys));
            tokens.ifPresent(decoder -> providers.add(tokenProvider(decoder, claims)));
            requireCredentials(http, new ProviderManager(providers));
        }
        return http.build();
    }

    /** Spring Boot makes the converter if any of its settings on claims is there. */
    private static AuthenticationProvider tokenProvider(
            JwtDecoder decoder, Optional<JwtAuthenticationConverter> claims) {
        var provider = new JwtAuthenticationProvider(token -> decode(decoder, token));
        claims.ifPresent(provider::setJwtAuthenticationConverter);
        return provider;
    }

    /** Spring Boot adds this to its decoder, which by default refuses the type that RFC 9068 gives to access tokens. */
    @Bean
    JwtTypeValidator tokenTypes() {
        var types = new JwtTypeValidator("JWT", "at+jwt", "application/at+jwt");
        types.setAllowEmpty(true);
        return types;
    }

    /** An issuer that is down at its first use would otherwise pass for a bug. */
    private static Jwt decode(JwtDecoder decoder, String token) {
        try {
            return decoder.decode(token);
        } catch (JwtDecoderInitializationException e) {
            throw new JwtException("The issuer did not answer", e);
        } catch (JwtValidationException e) {
            // The token is signed by the issuer, so a refusal is likely to be a matter of settings.
            LoggerFactory.getLogger(AccessConfiguration.class)
                    .info(
                            "A token was refused: {}",
                            String.valueOf(e.getMessage()).replaceAll("[^ -~]", "?"));
            throw e;
        }
    }

    private void requireCredentials(HttpSecurity http, AuthenticationManager manager) {
        AuthenticationEntryPoint challenge = (request, response, failure) -> problems.resolveException(
                request,
                response,
                null,
                failure instanceof AuthenticationServiceException
                        ? new Fault(Fault.Code.BUSY, "The token's issuer cannot be reached; try again shortly.")
                        : new Fault(
                                Fault.Code.UNAUTHENTICATED,
                                "Send a valid API key or token as 'Authorization: Bearer ...'."));
        var authenticating = new BearerTokenAuthenticationFilter(manager, request -> {
            String credentials = Credentials.of(request);
            return credentials == null ? null : new BearerTokenAuthenticationToken(credentials);
        });
        authenticating.setAuthenticationFailureHandler(challenge::commence);
        http.addFilter(authenticating)
                .exceptionHandling(handling -> handling.authenticationEntryPoint(challenge)
                        .accessDeniedHandler((request, response, denial) ->
                                problems.resolveException(request, response, null, Caller.refusal())))
                .authorizeHttpRequests(rules -> {
                    rules.dispatcherTypeMatchers(DispatcherType.ERROR, DispatcherType.ASYNC, DispatcherType.FORWARD)
                            .permitAll();
                    rules.requestMatchers(PROBES).permitAll();
                    rules.requestMatchers(HttpMethod.POST, "/v1/models").hasAuthority(Caller.WRITE);
                    rules.requestMatchers(HttpMethod.POST, COMPUTING).hasAnyAuthority(Caller.READ, Caller.WRITE);
                    rules.requestMatchers(HttpMethod.DELETE, "/v1/jobs/*").hasAnyAuthority(Caller.READ, Caller.WRITE);
                    rules.requestMatchers(HttpMethod.GET).hasAnyAuthority(Caller.READ, Caller.WRITE);
                    rules.requestMatchers(HttpMethod.HEAD).hasAnyAuthority(Caller.READ, Caller.WRITE);
                    rules.anyRequest().hasAuthority(Caller.WRITE);
                });
    }

    private Filter filter(RequestGuard requestGuard) {
        return (request, response, chain) -> {
            try {
                if (request.getDispatcherType() == DispatcherType.REQUEST) {
                    requestGuard.check((HttpServletRequest) request);
                }
            } catch (Fault refusal) {
                problems.resolveException((HttpServletRequest) request, (HttpServletResponse) response, null, refusal);
                return;
            }
            chain.doFilter(request, response);
        };
    }

    private static @Nullable CorsConfiguration cors(HttpServletRequest request, AccessProperties properties) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin == null || !properties.allowedOrigins().contains(origin)) {
            return null;
        }
        var cors = new CorsConfiguration();
        cors.addAllowedOrigin(origin);
        cors.addAllowedMethod(CorsConfiguration.ALL);
        cors.addAllowedHeader(CorsConfiguration.ALL);
        cors.addExposedHeader(CorsConfiguration.ALL);
        return cors;
    }

    /** Ids of items may hold any character. The rules and the routes read a path in the same way, so they cannot disagree. */
    @Bean
    WebSecurityCustomizer escapedIds() {
        var firewall = new DefaultHttpFirewall();
        firewall.setAllowUrlEncodedSlash(true);
        return web -> web.httpFirewall(firewall);
    }
}
