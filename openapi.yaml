openapi: 3.1.0
info:
  title: Graphkin
  version: "1"
  summary: Graph and point-set similarity over HTTP.
  description: |
    Send graphs, molecules or point clouds; get distances, kernels, matchings, features and embeddings.
    `GET /v1/methods` lists the methods, each with the schema of its `params` and a request that runs as it stands.

    Bodies may be sent with `Content-Encoding: gzip`. `Cache-Control: no-store` bypasses every cache.
    `Request-Timeout: <seconds>` shortens the deadline. A field that is `null` counts as left out.
  license:
    name: Apache-2.0
    identifier: Apache-2.0
servers:
  - url: /
tags:
  - name: similarity
    description: Compare items.
  - name: vectors
    description: Turn items into vectors.
  - name: files
    description: Turn files into items.
  - name: methods
    description: The catalogue.

paths:
  /v1/compare:
    post:
      operationId: compare
      tags: [similarity]
      summary: Compare two items
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CompareRequest"}
            examples:
              molecules:
                summary: Caffeine and theobromine, with the subtrees they share
                value:
                  method: wl-subtree
                  a: {smiles: "CN1C=NC2=C1C(=O)N(C)C(=O)N2C"}
                  b: {smiles: "CN1C=NC2=C1C(=O)NC(=O)N2C"}
                  include: [explanation]
              points:
                summary: Two point sets, with the matching
                value:
                  method: wasserstein
                  a: {points: [[0, 0], [1, 0], [0, 2]]}
                  b: {points: [[1, 1], [3, 0]], masses: [3, 1]}
                  include: [plan]
              graphs:
                summary: A labelled path and a triangle
                value:
                  method: fused-gromov-wasserstein
                  params: {alpha: 0.3}
                  a: {graph: {edges: [[0, 1], [1, 2]], nodeLabels: [C, C, O]}}
                  b: {graph: {edges: [[0, 1], [1, 2], [2, 0]], nodeLabels: [C, O, O]}}
      responses:
        "200": {$ref: "#/components/responses/Comparison"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/matrix:
    post:
      operationId: matrix
      tags: [similarity]
      summary: Compare every item of one set with every item of another
      description: Large answers are streamed. If one fails on the way, the connection is broken off.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MatrixRequest"}
            examples:
              molecules:
                summary: Three molecules against each other
                value:
                  method: wl-subtree
                  params: {iterations: 2}
                  rows:
                    items:
                      - {id: ethanol, smiles: CCO}
                      - {id: propanol, smiles: CCCO}
                      - {id: phenol, smiles: Oc1ccccc1}
      responses:
        "200":
          description: The matrix, in the format that `Accept` asks for.
          headers:
            Server-Timing: {$ref: "#/components/headers/ServerTiming"}
            Graphkin-Unconverged: {$ref: "#/components/headers/Unconverged"}
            Graphkin-Warnings: {$ref: "#/components/headers/Warnings"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/MatrixAnswer"}
            application/x-npy:
              schema: {$ref: "#/components/schemas/Npy"}
            text/csv:
              schema: {$ref: "#/components/schemas/Csv"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/transport:
    post:
      operationId: transport
      tags: [similarity]
      summary: Solve a transport problem with your own costs
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransportRequest"}
            examples:
              exact:
                summary: Two sources and three sinks
                value:
                  cost: [[4, 1, 3], [2, 0, 5]]
                  rowMasses: [0.4, 0.6]
                  include: [plan, potentials]
      responses:
        "200": {$ref: "#/components/responses/Comparison"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/features:
    post:
      operationId: features
      tags: [vectors]
      summary: Get a kernel's sparse features
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/VectorsRequest"}
            examples:
              counts:
                summary: Subtree counts of ethanol
                value:
                  method: wl-subtree
                  params: {iterations: 1, normalize: false}
                  input: {items: [{smiles: CCO}]}
      responses:
        "200":
          description: One sparse vector per item. Their dot products are the kernel.
          headers:
            Server-Timing: {$ref: "#/components/headers/ServerTiming"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/FeaturesAnswer"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/embeddings:
    post:
      operationId: embeddings
      tags: [vectors]
      summary: Get one dense vector per item
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/VectorsRequest"}
            examples:
              sliced:
                summary: Sets of different sizes as vectors of length 12
                value:
                  method: sliced-wasserstein-embedding
                  params: {projections: 4, quantiles: 3}
                  input: {items: [{points: [[0, 0], [1, 0], [0, 2]]}, {points: [[1, 1], [3, 0]]}]}
      responses:
        "200":
          description: The vectors, in the format that `Accept` asks for.
          headers:
            Server-Timing: {$ref: "#/components/headers/ServerTiming"}
            Graphkin-Warnings: {$ref: "#/components/headers/Warnings"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/EmbeddingsAnswer"}
            application/x-npy:
              schema: {$ref: "#/components/schemas/Npy"}
            text/csv:
              schema: {$ref: "#/components/schemas/Csv"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/node-embeddings:
    post:
      operationId: nodeEmbeddings
      tags: [vectors]
      summary: Get one dense vector per node
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/VectorsRequest"}
            examples:
              path:
                summary: Features spreading along a path
                value:
                  method: wl-propagation
                  params: {iterations: 2}
                  input: {items: [{graph: {edges: [[0, 1], [1, 2]], nodeFeatures: [[1], [0], [0]]}}]}
      responses:
        "200":
          description: For each item, one row per node, in the order sent.
          headers:
            Server-Timing: {$ref: "#/components/headers/ServerTiming"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/NodeEmbeddingsAnswer"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/parse:
    post:
      operationId: parse
      tags: [files]
      summary: Read a file into items
      description: Reads a zipped data set in the TU Dortmund format.
      parameters:
        - name: filename
          in: query
          description: The file's name, which messages use.
          schema: {type: string}
          example: MUTAG.zip
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        "200":
          description: The items, which can be sent back as they are.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ParseAnswer"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/methods:
    get:
      operationId: listMethods
      tags: [methods]
      summary: List the methods
      responses:
        "200":
          description: All methods, by name.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/MethodList"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/methods/{name}:
    get:
      operationId: getMethod
      tags: [methods]
      summary: Describe one method
      parameters:
        - {name: name, in: path, required: true, schema: {type: string}, example: wasserstein}
      responses:
        "200":
          description: The method.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/MethodInfo"}
        default: {$ref: "#/components/responses/Problem"}

components:
  headers:
    ServerTiming:
      description: Milliseconds spent before the answer began, as `read`, `queue`, `hash` and `compute`.
      schema: {type: string}
    Unconverged:
      description: With NPY and CSV, the JSON answer's `unconverged`.
      schema: {type: integer}
    Warnings:
      description: With NPY and CSV, the JSON answer's `warnings`, as a JSON list.
      schema: {type: string}

  responses:
    Comparison:
      description: The comparison.
      headers:
        Server-Timing: {$ref: "#/components/headers/ServerTiming"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Comparison"}
    Problem:
      description: |
        400 unreadable, 404 unknown resource, 406 or 415 unsupported format, 413 past a limit, 422 invalid,
        429 busy (with `Retry-After`), 503 past the deadline.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}

  # Optional lists in requests allow null, so that generated clients leave them out instead of sending [].
  schemas:
    Item:
      type: object
      description: Exactly one of `graph`, `points`, `distances` and `smiles`. Numbers are at most 1e100 in size.
      additionalProperties: false
      properties:
        graph: {$ref: "#/components/schemas/Graph"}
        points:
          type: [array, "null"]
          description: One row of coordinates per point.
          items: {$ref: "#/components/schemas/Numbers"}
        distances:
          type: [array, "null"]
          description: A square matrix, which need not be symmetric.
          items: {$ref: "#/components/schemas/Numbers"}
        smiles:
          type: string
          description: A molecule. It becomes a graph of its heavy atoms, labelled by element and bond.
        masses:
          type: [array, "null"]
          description: One per node or point; uniform by default. They are scaled to sum to 1.
          items: {type: number, format: double, minimum: 0}
        id: {type: string}
        target:
          description: A class (a string) or a number.
        hash:
          type: string
          description: SHA-256 of the content in canonical order. Set in answers, ignored in requests.

    Graph:
      type: object
      description: Nodes are numbered from 0. Loops, parallel edges and isolated nodes are valid.
      additionalProperties: false
      required: [edges]
      properties:
        edges:
          type: array
          description: Pairs of nodes. An undirected edge is listed once.
          items: {type: array, minItems: 2, maxItems: 2, items: {type: integer, minimum: 0}}
        nodeCount:
          type: integer
          minimum: 1
          description: By default the length of the per-node lists, or else one more than the highest node in `edges`.
        directed: {type: boolean, default: false}
        nodeLabels:
          type: [array, "null"]
          items: {$ref: "#/components/schemas/Label"}
        nodeFeatures:
          type: [array, "null"]
          items: {$ref: "#/components/schemas/Numbers"}
        nodeIds:
          type: [array, "null"]
          description: Names for people; no method reads them.
          items: {type: string}
        edgeLabels:
          type: [array, "null"]
          items: {$ref: "#/components/schemas/Label"}
        edgeWeights:
          type: [array, "null"]
          items: {type: number, format: double}

    Label:
      description: A string or an integer; 6 and "6" are the same label. Answers use strings.

    ItemSet:
      type: object
      additionalProperties: false
      properties:
        items:
          type: [array, "null"]
          minItems: 1
          items: {$ref: "#/components/schemas/Item"}

    Params:
      type: object
      description: The method's parameters; see its `paramsSchema`. Answers give them with the defaults filled in.
      additionalProperties: true

    Include:
      type: string
      enum: [plan, potentials, gradient, explanation]

    Numbers:
      type: array
      items: {type: number, format: double}

    Rows:
      type: array
      items: {$ref: "#/components/schemas/Numbers"}

    Indices:
      type: array
      items: {type: integer, minimum: 0}

    Ids:
      type: array
      description: Each item's `id`, or else its position.
      items: {type: string}

    Warnings:
      type: array
      description: What was ignored, or may not mean what you think.
      items: {type: string}

    ValueKind:
      type: string
      enum: [distance, similarity]

    Npy:
      type: string
      format: binary
      description: A NumPy array of float64.

    Csv:
      type: string
      description: A header of column ids, then each row after its id.

    CompareRequest:
      type: object
      additionalProperties: false
      required: [method, a, b]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        a: {$ref: "#/components/schemas/Item"}
        b: {$ref: "#/components/schemas/Item"}
        include:
          type: array
          items: {$ref: "#/components/schemas/Include"}

    TransportRequest:
      type: object
      additionalProperties: false
      required: [cost]
      properties:
        method: {type: string, default: wasserstein}
        params: {$ref: "#/components/schemas/Params"}
        cost: {$ref: "#/components/schemas/Rows"}
        rowMasses:
          type: [array, "null"]
          description: Uniform by default; scaled to sum to 1.
          items: {type: number, format: double, minimum: 0}
        columnMasses:
          type: [array, "null"]
          items: {type: number, format: double, minimum: 0}
        include:
          type: array
          items: {$ref: "#/components/schemas/Include"}

    MatrixRequest:
      type: object
      description: Without `columns`, the rows are compared with each other.
      additionalProperties: false
      required: [method, rows]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        rows: {$ref: "#/components/schemas/ItemSet"}
        columns: {$ref: "#/components/schemas/ItemSet"}

    VectorsRequest:
      type: object
      additionalProperties: false
      required: [method, input]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        input: {$ref: "#/components/schemas/ItemSet"}

    Comparison:
      type: object
      required: [method, params, value, kind, converged, iterations, residual, upperBound, cached, warnings]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        value:
          type: number
          format: double
          description: The distance or similarity. With given costs it equals `cost`.
        kind: {$ref: "#/components/schemas/ValueKind"}
        cost:
          type: number
          format: double
          description: A transport method's objective, as POT reports it. `value` is its p-th root.
        converged: {type: boolean}
        iterations: {type: integer, format: int64}
        residual:
          type: number
          format: double
          description: How far the solver was from its goal; each method says what it measures.
        upperBound:
          type: boolean
          description: True if the value comes from a local search, so that the true distance may be lower.
        hashes:
          type: array
          description: Those of `a` and `b`.
          items: {type: string}
        cached: {type: boolean}
        plan: {$ref: "#/components/schemas/Plan"}
        potentials: {$ref: "#/components/schemas/Potentials"}
        gradient: {$ref: "#/components/schemas/Gradient"}
        explanation:
          type: array
          description: The shared features that weigh most, heaviest first.
          items: {$ref: "#/components/schemas/SharedSubtree"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    Plan:
      type: object
      description: "`values[k]` of the mass goes from element `rows[k]` of `a` to element `columns[k]` of `b`."
      required: [rows, columns, values]
      properties:
        rows: {$ref: "#/components/schemas/Indices"}
        columns: {$ref: "#/components/schemas/Indices"}
        values: {$ref: "#/components/schemas/Numbers"}

    Potentials:
      type: object
      description: The dual variables of the elements of `a` (rows) and `b` (columns).
      required: [rows, columns]
      properties:
        rows: {$ref: "#/components/schemas/Numbers"}
        columns: {$ref: "#/components/schemas/Numbers"}

    Gradient:
      type: object
      description: The derivatives of `cost` with respect to each item's points, one row per point.
      required: [a, b]
      properties:
        a: {$ref: "#/components/schemas/Rows"}
        b: {$ref: "#/components/schemas/Rows"}

    SharedSubtree:
      type: object
      required: [key, level, subtree, contribution, nodesA, nodesB]
      properties:
        key: {type: string, description: Its key in `/v1/features`.}
        level: {type: integer, description: Its depth.}
        subtree:
          type: string
          description: "For people: `C(-N, =O)` is a C with two children, each after its edge label."
        contribution: {type: number, format: double, description: Its term in `value`.}
        nodesA: {$ref: "#/components/schemas/Indices"}
        nodesB: {$ref: "#/components/schemas/Indices"}

    MatrixAnswer:
      type: object
      required: [method, params, kind, upperBound, unconverged, rowIds, columnIds, warnings, values]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        kind: {$ref: "#/components/schemas/ValueKind"}
        upperBound: {type: boolean}
        unconverged:
          type: integer
          format: int64
          description: The pairs whose solver did not converge. A mirrored pair counts once.
        rowIds: {$ref: "#/components/schemas/Ids"}
        columnIds: {$ref: "#/components/schemas/Ids"}
        warnings: {$ref: "#/components/schemas/Warnings"}
        values: {$ref: "#/components/schemas/Rows"}

    FeaturesAnswer:
      type: object
      required: [method, params, ids, warnings, vectors]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        ids: {$ref: "#/components/schemas/Ids"}
        warnings: {$ref: "#/components/schemas/Warnings"}
        vectors:
          type: array
          items: {$ref: "#/components/schemas/SparseVector"}

    SparseVector:
      type: object
      required: [keys, values]
      properties:
        keys:
          type: array
          description: A feature has the same key in every request.
          items: {type: string}
        values: {$ref: "#/components/schemas/Numbers"}

    EmbeddingsAnswer:
      type: object
      required: [method, params, ids, warnings, vectors]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        ids: {$ref: "#/components/schemas/Ids"}
        warnings: {$ref: "#/components/schemas/Warnings"}
        vectors: {$ref: "#/components/schemas/Rows"}

    NodeEmbeddingsAnswer:
      type: object
      required: [method, params, ids, warnings, vectors]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        ids: {$ref: "#/components/schemas/Ids"}
        warnings: {$ref: "#/components/schemas/Warnings"}
        vectors:
          type: array
          items: {$ref: "#/components/schemas/Rows"}

    ParseAnswer:
      type: object
      required: [format, items, warnings]
      properties:
        format: {type: string}
        items:
          type: array
          items: {$ref: "#/components/schemas/Item"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    MethodList:
      type: object
      required: [methods]
      properties:
        methods:
          type: array
          items: {$ref: "#/components/schemas/MethodInfo"}

    MethodInfo:
      type: object
      required:
        [name, summary, description, kind, inputs, operations, includes, symmetric, upperBound, paramsSchema,
         reference, example]
      properties:
        name: {type: string}
        summary: {type: string}
        description: {type: string, description: Markdown.}
        kind:
          type: string
          description: "`distance`, `similarity`, `embedding` or `node-embedding`."
        inputs:
          type: array
          description: Any of `graph` (which includes `smiles`), `points` and `distances`.
          items: {type: string}
        operations:
          type: array
          description: The routes under `/v1` that take it.
          items: {type: string}
        includes:
          type: array
          items: {$ref: "#/components/schemas/Include"}
        symmetric: {type: boolean}
        upperBound: {type: boolean}
        paramsSchema: {type: object, description: A JSON Schema., additionalProperties: true}
        reference: {type: string}
        example: {$ref: "#/components/schemas/MethodExample"}

    MethodExample:
      type: object
      description: A request that runs as it stands.
      required: [path, body]
      properties:
        path: {type: string}
        body: {type: object, additionalProperties: true}

    Problem:
      type: object
      description: An RFC 9457 problem.
      required: [title, status, code, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        code: {type: string, description: "A stable reason, such as `invalid-item`."}
        detail: {type: string, description: What to change.}
        pointer: {type: string, description: A JSON pointer to the fault; empty for the request as a whole.}
        file: {type: string}
        line: {type: integer}
