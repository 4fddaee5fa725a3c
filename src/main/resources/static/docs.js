// Without validatorUrl: null, Swagger UI would send the spec's address to an online validator.
SwaggerUIBundle({ url: "openapi.yaml", dom_id: "#api", validatorUrl: null, tryItOutEnabled: true });
