package io.graphkin.web.server;

import io.graphkin.support.Fault;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Turns the failures that the servlet container finds by itself into problems too. */
@RestController
final class ContainerErrors implements ErrorController {
    @RequestMapping("/error")
    void fail(HttpServletRequest request) {
        HttpStatus status = HttpStatus.valueOf(
                request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code ? code : 404);
        throw switch (status) {
            case REQUEST_TIMEOUT ->
                new ResponseStatusException(status, "The body paused for too long, or came too slowly; send it again.");
            case BAD_REQUEST -> new Fault(Fault.Code.UNREADABLE, "The request is malformed, or did not all arrive.");
            default -> new ResponseStatusException(status, status.getReasonPhrase() + ".");
        };
    }
}
