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
# Credentials are needed only where the service is configured to ask for them.
security:
  - bearer: []
  - apiKey: []
  - {}
tags:
  - name: similarity
    description: Compare items.
  - name: vectors
    description: Turn items into vectors.
  - name: files
    description: Turn files into items.
  - name: collections
    description: Keep items, and name them in any operation.
  - name: search
    description: Find the nearest stored items, exactly or through an index.
  - name: jobs
    description: Run long work in the background.
  - name: learning
    description: Fit models, predict, evaluate and cluster.
  - name: transport
    description: Move, test, select and align point sets.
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
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200": {$ref: "#/components/responses/Comparison"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/diff:
    post:
      operationId: diff
      tags: [similarity]
      summary: List what changed between two graphs
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DiffRequest"}
            examples:
              small:
                value:
                  a: {graph: {namedEdges: [[ann, bob], [bob, cy]]}}
                  b: {graph: {namedEdges: [[ann, bob], [ann, cy], [cy, di]]}}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The edits that turn `a` into `b`.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Diff"}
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
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The matrix, in the format that `Accept` asks for. `application/x-npy; dtype=float32` halves its size.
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
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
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
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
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
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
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
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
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
      description: |
        Reads graphs (TU Dortmund archives, GraphML, GML, GEXF, DOT, Pajek, Matrix Market, graph6, node-link JSON, edge
        lists, adjacency matrices), molecules (SMILES lists and tables, SDF, MOL), points (tables, NPY, XYZ, PLY, OFF)
        and JSON Lines of items; plain, gzipped or zipped.
      parameters:
        - $ref: "#/components/parameters/Filename"
        - $ref: "#/components/parameters/FileOptions"
      requestBody: {$ref: "#/components/requestBodies/Upload"}
      responses:
        "200":
          description: The items, which can be sent back as they are.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ParseAnswer"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections:
    get:
      operationId: listCollections
      tags: [collections]
      summary: List the collections
      parameters:
        - $ref: "#/components/parameters/OptionalLimit"
        - $ref: "#/components/parameters/After"
      responses:
        "200":
          description: The collections, by name.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CollectionList"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections/{name}:
    parameters:
      - $ref: "#/components/parameters/Name"
    get:
      operationId: getCollection
      tags: [collections]
      summary: Describe a collection
      responses:
        "200":
          description: The collection.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CollectionInfo"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: createCollection
      tags: [collections]
      summary: Create an empty collection
      responses:
        "200":
          description: It was there already, and is unchanged.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CollectionInfo"}
        "201":
          description: It has been created.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CollectionInfo"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteCollection
      tags: [collections]
      summary: Delete a collection and its items
      responses:
        "204":
          description: It has been deleted. Jobs that were accepted on it go on.
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections/{name}/import:
    parameters:
      - $ref: "#/components/parameters/Name"
    post:
      operationId: importFile
      tags: [collections]
      summary: Add the items of a file
      description: |
        Reads what `/v1/parse` reads, and creates the collection if need be. Items replace stored ones with the same id.
        Either all are stored or none; with `skipBad`, all but the records listed in `skipped`.
      parameters:
        - $ref: "#/components/parameters/Filename"
        - $ref: "#/components/parameters/FileOptions"
      requestBody: {$ref: "#/components/requestBodies/Upload"}
      responses:
        "200":
          description: The items have been stored.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ImportAnswer"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections/{name}/export:
    parameters:
      - $ref: "#/components/parameters/Name"
    get:
      operationId: exportCollection
      tags: [collections]
      summary: Download all items
      parameters:
        - $ref: "#/components/parameters/Filter"
      responses:
        "200":
          description: One item per line, as they were at one moment. It can be imported again.
          content:
            application/x-ndjson:
              schema: {type: string, format: binary}
            text/csv:
              schema: {$ref: "#/components/schemas/Csv"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/backup:
    get:
      operationId: downloadBackup
      tags: [collections]
      summary: Back up the embedded database
      description: It needs write access. A service on PostgreSQL answers 409.
      responses:
        "200":
          description: All data as they were at one moment. Unpacked into an empty folder, the archive is a data folder.
          content:
            application/zip:
              schema: {type: string, format: binary}
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections/{name}/items:
    parameters:
      - $ref: "#/components/parameters/Name"
    get:
      operationId: listItems
      tags: [collections]
      summary: Page through the items
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Filter"
        - name: seed
          in: query
          description: Asks for one page that is a random sample. The same seed gives the same sample.
          schema: {type: integer, format: int64, minimum: 0}
      responses:
        "200":
          description: Items in the order in which they were first added.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ItemPage"}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: addItems
      tags: [collections]
      summary: Add or replace items
      description: |
        Creates the collection if need be. An item without an `id` gets its hash for one.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ItemSet"}
            example:
              items:
                - {id: ethanol, smiles: CCO, target: 78.4, metadata: {unit: boiling point in Celsius}}
      responses:
        "200":
          description: All have been stored.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ItemsAdded"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections/{name}/items/{id}:
    parameters:
      - $ref: "#/components/parameters/Name"
      - $ref: "#/components/parameters/ItemId"
    get:
      operationId: getItem
      tags: [collections]
      summary: Fetch an item
      responses:
        "200":
          description: The item, in its own numbering.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Item"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putItem
      tags: [collections]
      summary: Add or replace one item
      description: |
        Creates the collection if need be.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Item"}
            example:
              smiles: CCO
      responses:
        "200":
          description: It has been stored under the id in the path.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ItemsAdded"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteItem
      tags: [collections]
      summary: Delete an item
      responses:
        "204":
          description: It has been deleted.
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections/{name}/search:
    parameters:
      - $ref: "#/components/parameters/Name"
    post:
      operationId: search
      tags: [search]
      summary: Find the stored items nearest to a query
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SearchRequest"}
            examples:
              small:
                value:
                  method: wl-subtree
                  query: {smiles: "CN1C=NC2=C1C(=O)NC(=O)N2C"}
                  k: 3
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The hits, best first.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SearchAnswer"}
            text/csv:
              schema: {$ref: "#/components/schemas/Csv"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections/{name}/duplicates:
    parameters:
      - $ref: "#/components/parameters/Name"
    post:
      operationId: duplicates
      tags: [search]
      summary: Find groups of equal or nearly equal items
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DuplicatesRequest"}
            examples:
              small:
                value:
                  method: wl-subtree
                  threshold: 0.9
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The groups, largest first.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Duplicates"}
            text/csv:
              schema: {$ref: "#/components/schemas/Csv"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections/{name}/indexes:
    parameters:
      - $ref: "#/components/parameters/Name"
    get:
      operationId: listIndexes
      tags: [search]
      summary: List a collection's indexes
      responses:
        "200":
          description: The indexes, by name.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/IndexList"}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: createIndex
      tags: [search]
      summary: Build an index, or bring one up to date
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/IndexRequest"}
            examples:
              small:
                value:
                  name: similar
                  type: minhash
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "202":
          description: The job that does so.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/collections/{name}/indexes/{index}:
    parameters:
      - $ref: "#/components/parameters/Name"
      - {name: index, in: path, required: true, schema: {type: string}}
    get:
      operationId: getIndex
      tags: [search]
      summary: Describe an index
      responses:
        "200":
          description: The index.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/IndexInfo"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteIndex
      tags: [search]
      summary: Delete an index
      responses:
        "204":
          description: It is gone, and a job that was building it is cancelled.
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs:
    post:
      operationId: submitJob
      tags: [jobs]
      summary: Run an operation as a job
      description: |
        The job sees its collections as they are now, and survives restarts.
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/JobRequest"}
            example:
              matrix:
                method: wwl
                rows: {items: [{smiles: CCO}, {smiles: CCN}]}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "202":
          description: The job is stored and will be run. `Location` has its path.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listJobs
      tags: [jobs]
      summary: List the newest jobs
      parameters:
        - $ref: "#/components/parameters/Limit"
        - $ref: "#/components/parameters/After"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/JobList"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/JobId"
    get:
      operationId: getJob
      tags: [jobs]
      summary: Get the state of a job
      responses:
        "200":
          description: The job.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteJob
      tags: [jobs]
      summary: Cancel a job, or delete one that has ended
      description: >-
        A request that repeats the `Idempotency-Key` header of the one that cancelled the job gets 200 again, and deletes
        nothing.
      responses:
        "200":
          description: It has been cancelled.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        "204":
          description: It had ended, and has been deleted with its result.
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/events:
    parameters:
      - $ref: "#/components/parameters/JobId"
    get:
      operationId: followJob
      tags: [jobs]
      summary: Follow a job
      responses:
        "200":
          description: Server-sent events, each with the `Job` as its data, now and at every change until it ends.
          content:
            text/event-stream:
              schema:
                type: object
                description: One event, whose data is a `Job` as JSON.
                properties:
                  data: {type: string}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/result:
    parameters:
      - $ref: "#/components/parameters/JobId"
    get:
      operationId: getJobResult
      tags: [jobs]
      summary: Download the result of a job
      description: |
        A job that has not succeeded gives 409.
      responses:
        "200":
          description: What the operation answers directly. Matrices and embeddings also come as NPY or CSV.
          headers:
            Graphkin-Unconverged: {$ref: "#/components/headers/Unconverged"}
            Graphkin-Warnings: {$ref: "#/components/headers/Warnings"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/JobResult"}
            application/x-npy:
              schema: {$ref: "#/components/schemas/Npy"}
            text/csv:
              schema: {$ref: "#/components/schemas/Csv"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/evaluate:
    post:
      operationId: evaluate
      tags: [learning]
      summary: Score a method by nested cross-validation
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EvaluateRequest"}
            examples:
              small:
                value:
                  method: wl-subtree
                  grid: {iterations: [1, 2]}
                  folds: 3
                  innerFolds: 2
                  input:
                    items:
                      - {smiles: CCO, target: alcohol}
                      - {smiles: CCCO, target: alcohol}
                      - {smiles: CCCCO, target: alcohol}
                      - {smiles: CCN, target: amine}
                      - {smiles: CCCN, target: amine}
                      - {smiles: CCCCN, target: amine}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The score, beside that of guessing.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Evaluation"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/cluster:
    post:
      operationId: cluster
      tags: [learning]
      summary: Split items, or the nodes of one graph, into clusters
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ClusterRequest"}
            examples:
              small:
                value:
                  method: wl-subtree
                  k: 2
                  input:
                    items:
                      - {smiles: CCO, target: alcohol}
                      - {smiles: CCCO, target: alcohol}
                      - {smiles: CCCCO, target: alcohol}
                      - {smiles: CCN, target: amine}
                      - {smiles: CCCN, target: amine}
                      - {smiles: CCCCN, target: amine}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The cluster of each item.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Clusters"}
            text/csv:
              schema: {$ref: "#/components/schemas/Csv"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/classify-nodes:
    post:
      operationId: classifyNodes
      tags: [learning]
      summary: Predict the classes of a graph's nodes from those that are known
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ClassifyNodesRequest"}
            examples:
              small:
                value:
                  method: wl-propagation
                  folds: 2
                  graph:
                    graph: {edges: [[0, 1], [1, 2], [2, 3], [3, 0], [0, 4], [1, 5], [2, 6], [3, 7]]}
                  targets: {"0": ring, "1": ring, "2": ring, "4": leaf, "5": leaf, "6": leaf}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: A class or a number for every node.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/NodeClasses"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/layout:
    post:
      operationId: layout
      tags: [learning]
      summary: Place items as points
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/LayoutRequest"}
            examples:
              small:
                value:
                  method: wl-subtree
                  input: {items: [{smiles: CCO}, {smiles: CCCO}, {smiles: CCN}, {smiles: c1ccccc1}]}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The coordinates, and how well they fit.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Layout"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/rvmr:
    post:
      operationId: rvmr
      tags: [learning]
      summary: Score how well two lists of vectors agree in rank
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RvmrRequest"}
            examples:
              small:
                value:
                  a: [[1], [2], [3], [4]]
                  b: [[0.1], [0.5], [0.4], [9]]
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The score, from 0 to 1.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/RvmrAnswer"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/barycenter:
    post:
      operationId: barycenter
      tags: [learning]
      summary: Average graphs or point sets
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BarycenterRequest"}
            examples:
              small:
                value:
                  method: linear-wasserstein
                  input: {items: [{points: [[0], [1]]}, {points: [[4], [7]]}]}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The average, as an item.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Barycenter"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/flow:
    post:
      operationId: flow
      tags: [transport]
      summary: Move one point set towards another
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/FlowRequest"}
            examples:
              small:
                value:
                  method: sliced-wasserstein
                  source: {points: [[0, 0], [1, 0], [0, 1]]}
                  target: {points: [[4, 4], [6, 4], [5, 7]]}
                  steps: 50
                  snapshots: [10]
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The moved points and the loss curve.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/FlowAnswer"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/two-sample-test:
    post:
      operationId: twoSampleTest
      tags: [transport]
      summary: Test whether two point sets come from one distribution
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TwoSampleRequest"}
            examples:
              small:
                value:
                  method: mmd
                  a: {points: [[0.1], [0.5], [0.7], [1.2], [1.3]]}
                  b: {points: [[1.1], [1.9], [2.4], [2.6], [3.0]]}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The distance and its p-value.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/TwoSampleAnswer"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/select:
    post:
      operationId: select
      tags: [transport]
      summary: Pick the points of a source that look like a target
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SelectRequest"}
            examples:
              small:
                value:
                  target: {points: [[0], [1], [10]]}
                  labels: [low, low, high]
                  source: {points: [[0.2], [50], [0.9], [9], [-30], [70]]}
                  prior: 0.5
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The subset, a ranking, and what was asked for beside them.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Selection"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/register:
    post:
      operationId: register
      tags: [transport]
      summary: Lay a point set, or part of it, over another
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RegisterRequest"}
            examples:
              small:
                value:
                  source: {points: [[0, 0], [3, 0], [0, 1], [9, 9]]}
                  target: {points: [[5, 5], [5, 8], [4, 5]]}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The map and the moved points.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Registration"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/models:
    post:
      operationId: fitModel
      tags: [learning]
      summary: Fit a model, as a job
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/FitRequest"}
            examples:
              small:
                value:
                  name: groups
                  method: wl-subtree
                  predictor: {type: svm}
                  input:
                    items:
                      - {smiles: CCO, target: alcohol}
                      - {smiles: CCCO, target: alcohol}
                      - {smiles: CCCCO, target: alcohol}
                      - {smiles: CCN, target: amine}
                      - {smiles: CCCN, target: amine}
                      - {smiles: CCCCN, target: amine}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "202":
          description: The job, whose result is the model with any warnings.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listModels
      tags: [learning]
      summary: List the models
      parameters:
        - $ref: "#/components/parameters/OptionalLimit"
        - $ref: "#/components/parameters/After"
      responses:
        "200":
          description: All models, by name.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ModelList"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/models/{name}:
    parameters:
      - $ref: "#/components/parameters/Name"
    get:
      operationId: getModel
      tags: [learning]
      summary: Describe a model
      responses:
        "200":
          description: The model.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ModelDescription"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: importModel
      tags: [learning]
      summary: Import an exported model
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ModelDocument"}
      responses:
        "200":
          description: It has been stored. A name that another model has gives 409.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ModelInfo"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteModel
      tags: [learning]
      summary: Delete a model
      responses:
        "204":
          description: It has been deleted.
        default: {$ref: "#/components/responses/Problem"}

  /v1/models/{name}/export:
    parameters:
      - $ref: "#/components/parameters/Name"
    get:
      operationId: exportModel
      tags: [learning]
      summary: Download a model
      responses:
        "200":
          description: Everything that the model is.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ModelDocument"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/models/{name}/predict:
    parameters:
      - $ref: "#/components/parameters/Name"
    post:
      operationId: predict
      tags: [learning]
      summary: Predict the targets of items
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PredictRequest"}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: One class or number per item.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Predictions"}
            text/csv:
              schema: {$ref: "#/components/schemas/Csv"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/decode:
    post:
      operationId: decode
      tags: [learning]
      summary: Turn vectors back into points with a model's decoder
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DecodeRequest"}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: One point set for each vector.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Decoded"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/sample:
    post:
      operationId: sample
      tags: [learning]
      summary: Draw points from a model of a distribution
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SampleRequest"}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: The points.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Samples"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/density:
    post:
      operationId: density
      tags: [learning]
      summary: Give the logarithm of a model's density at some points
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DensityRequest"}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: One number for each point of each item.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Densities"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/depict:
    post:
      operationId: depict
      tags: [collections]
      summary: Lay molecules out in the plane, for drawing
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DepictRequest"}
            example:
              input: {items: [{smiles: "OC(=O)c1ccccc1"}]}
          multipart/form-data:
            schema: {$ref: "#/components/schemas/Form"}
      responses:
        "200":
          description: One diagram for each molecule.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Depictions"}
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
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: An API key or an OAuth2 JWT.}
    apiKey: {type: apiKey, in: header, name: X-API-Key}

  parameters:
    Name:
      {name: name, in: path, required: true, schema: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$"}}
    ItemId: {name: id, in: path, required: true, schema: {type: string, minLength: 1, maxLength: 255}}
    JobId: {name: id, in: path, required: true, schema: {type: string}}
    Limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    After:
      name: after
      in: query
      description: The `next` of the page before.
      schema: {type: string}
    OptionalLimit:
      name: limit
      in: query
      description: Without it, all are listed.
      schema: {type: integer, minimum: 1, maximum: 1000}
    Filter:
      name: filter
      in: query
      description: The JSON of a search's `filter`.
      schema: {type: string}
    Filename:
      name: filename
      in: query
      description: The file's name. It hints at the format, and names items that have no id.
      schema: {type: string}
    FileOptions:
      name: options
      in: query
      description: Each option is a query parameter of its own, or a field of the multipart form.
      style: form
      explode: true
      schema: {$ref: "#/components/schemas/FileOptions"}
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: The same key with the same path and body gives the same job; with another, 409. Each caller has keys of its own.
      schema: {type: string, minLength: 1, maxLength: 255}

  requestBodies:
    # Generators take the first type, and not all of them can send a raw body.
    Upload:
      required: true
      content:
        multipart/form-data:
          schema:
            type: object
            required: [file]
            properties:
              file: {type: string, format: binary}
        application/octet-stream:
          schema: {type: string, format: binary}

  headers:
    ServerTiming:
      description: Milliseconds spent before the answer began, as `read`, `queue`, `hash`, `compute` and `store`.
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
        400 unreadable, 404 unknown resource, 406 or 415 unsupported format, 409 conflict, 413 past a limit,
        422 invalid, 429 busy (with `Retry-After`), 503 past the deadline or without the database.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}

  # Optional lists in requests allow null, so that generated clients leave them out instead of sending [].
  schemas:
    Item:
      type: object
      description: |
        Exactly one of `graph`, `points`, `distances`, `smiles`, `smarts`, `file` and `ref`. Numbers are at most 1e100 in size.
        Fields beside a `file` or a `ref` take the place of that item's own.
      additionalProperties: false
      properties:
        graph: {$ref: "#/components/schemas/Graph"}
        points:
          type: [array, "null"]
          description: One row of coordinates per point. A plain list of numbers is read as points on a line.
          items: {$ref: "#/components/schemas/Numbers"}
        distances:
          type: [array, "null"]
          description: A square matrix, which need not be symmetric.
          items: {$ref: "#/components/schemas/Numbers"}
        smiles:
          type: string
          description: A molecule. It becomes a graph of its heavy atoms, labelled by element and bond, and is kept whole.
        molecule:
          type: string
          description: |
            The isomeric SMILES of a molecule, beside its `graph` in answers and exports. In a request it must have that
            graph's atoms and bonds.
        smarts: {type: string, description: "A pattern, which only `subgraph` takes, as what is sought."}
        standardize:
          type: boolean
          description: With `smiles`, keep only the largest fragment, and neutralise it. By default false.
        file: {$ref: "#/components/schemas/InlineFile"}
        ref: {$ref: "#/components/schemas/ItemRef"}
        masses:
          type: [array, "null"]
          description: One per node or point; uniform by default. They are scaled to sum to 1.
          items: {type: number, format: double, minimum: 0}
        id: {type: string}
        target:
          description: A class (a string) or a number.
        metadata:
          type: [object, "null"]
          description: Anything you want kept with the item.
          additionalProperties: true
        hash:
          type: string
          description: SHA-256 of the content in canonical order, with all of a molecule. Set in answers, ignored in requests.

    Graph:
      type: object
      description: Nodes are numbered from 0. Loops, parallel edges and isolated nodes are valid.
      additionalProperties: false
      properties:
        edges:
          type: [array, "null"]
          description: Pairs of nodes. An undirected edge is listed once. Answers always have it.
          items: {type: array, minItems: 2, maxItems: 2, items: {type: integer, minimum: 0}}
        namedEdges:
          type: [array, "null"]
          description: |
            In place of `edges`, pairs of names, which become `nodeIds`. If `nodeIds` is given, it sets the order of the
            per-node lists and adds isolated nodes.
          items: {type: array, minItems: 2, maxItems: 2, items: {type: string}}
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

    ItemRef:
      type: object
      additionalProperties: false
      required: [collection, id]
      properties:
        collection: {type: string}
        id: {type: string}

    InlineFile:
      type: object
      description: A file, as `text` or as `base64`. As an item, it must hold exactly one.
      additionalProperties: false
      properties:
        name: {type: string}
        text: {type: string}
        base64: {type: string}
        options: {$ref: "#/components/schemas/FileOptions"}

    FileOptions:
      type: object
      description: |
        How to read a file. All are detected or chosen by default. Names of fields match in any letter case, and an
        empty name means none. Columns without a header are named 1, 2, 3.
      additionalProperties: false
      properties:
        format:
          type: string
          description: |
            `tu`, `graphml`, `gml`, `gexf`, `dot`, `pajek`, `matrix-market`, `graph6`, `node-link`, `items`,
            `edge-list`, `adjacency`, `distances`, `smiles`, `smiles-table`, `sdf`, `points`, `xyz`, `ply`, `off`,
            `mol2`, `obj`, `stl`, `pcd`, `adjacency-list`, `sif`, `cytoscape`, `edge-index`, `node-edge-tables` or `ogb`.
            An Excel sheet or JSON rows take the format of the same table in CSV.
        encoding: {type: string, description: Such as windows-1251.}
        delimiter: {type: string, description: "`comma`, `semicolon`, `tab`, `pipe` or `space`."}
        decimal: {type: string, description: "`point` or `comma`."}
        header: {type: boolean}
        id: {type: string, description: The field with each item's id.}
        target: {type: string, description: The field with each item's target.}
        label: {type: string, description: The field with node labels.}
        features: {type: string, description: "The fields with node features or coordinates, with commas between."}
        weight: {type: string, description: The field with edge weights.}
        edgeLabel: {type: string, description: The field with edge labels.}
        from: {type: string, description: The column where edges start.}
        to: {type: string, description: The column where edges end.}
        smiles: {type: string, description: The column with SMILES.}
        group: {type: string, description: The column that groups rows into point sets or graphs.}
        mass: {type: string, description: The column with the points' masses.}
        directed: {type: boolean}
        hydrogens: {type: boolean, description: Whether to keep the hydrogens that an SDF or MOL2 file lists. By default true.}
        standardize: {type: boolean, description: "Keep only each molecule's largest fragment, and neutralise it."}
        sheet: {type: string, description: The name of a workbook's sheet. By default the first visible one with data.}
        sample:
          type: integer
          minimum: 1
          maximum: 1000000
          description: Draw this many points evenly from a mesh's surface, in place of its graph.
        skipBad: {type: boolean, description: Leave out and list the records that cannot be read.}

    Form:
      type: object
      description: |
        A request as a multipart form, with one part for each field. A file stands for the items or the matrix in it, and
        a part such as `a.format` is an option for reading the file `a`. Any other part is text or JSON. A job names its
        operation in the part `operation`.
      additionalProperties: true

    ItemSet:
      type: object
      description: Either `items` or a `collection`.
      additionalProperties: false
      properties:
        collection: {type: string}
        items:
          type: [array, "null"]
          minItems: 1
          items: {$ref: "#/components/schemas/Item"}

    Params:
      type: object
      description: The method's parameters; see its `paramsSchema`. Answers give them with the defaults filled in.
      additionalProperties: true

    Reason:
      type: string
      description: Why the service chose the method, if the request named none.

    Include:
      type: string
      enum: [plan, potentials, gradient, explanation, support, mapping, matching, edits]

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
      description: |
        A header, then the rows. A matrix has the column ids and each row after its id. Other answers have a row for each
        item: their own columns, then `id`, `smiles`, `target` and the metadata. Warnings are in `Graphkin-Warnings`.

    CompareRequest:
      type: object
      additionalProperties: false
      required: [a]
      properties:
        method: {type: string, description: "Without it, or with `auto`, the service chooses one that suits the items."}
        params: {$ref: "#/components/schemas/Params"}
        model: {$ref: "#/components/schemas/ModelName"}
        a: {$ref: "#/components/schemas/Item"}
        b: {$ref: "#/components/schemas/Item"}
        uniform: {type: boolean, default: false, description: "Take the uniform distribution on the circle or sphere in place of `b`."}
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
      required: [rows]
      properties:
        method: {type: string, description: "Without it, or with `auto`, the service chooses one that suits the items."}
        params: {$ref: "#/components/schemas/Params"}
        model: {$ref: "#/components/schemas/ModelName"}
        rows: {$ref: "#/components/schemas/ItemSet"}
        columns: {$ref: "#/components/schemas/ItemSet"}

    VectorsRequest:
      type: object
      additionalProperties: false
      required: [input]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        model: {$ref: "#/components/schemas/ModelName"}
        input: {$ref: "#/components/schemas/ItemSet"}

    Comparison:
      type: object
      required: [method, params, value, kind, converged, iterations, residual, upperBound, cached, warnings]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        reason: {$ref: "#/components/schemas/Reason"}
        value:
          type: number
          format: double
          description: The distance or similarity. With given costs it equals `cost`.
        kind: {$ref: "#/components/schemas/ValueKind"}
        cost:
          type: number
          format: double
          description: A transport method's objective, as POT reports it. `value` is its p-th root.
        standardError:
          type: number
          format: double
          description: Of `cost`, where that is a mean over random samples. That of `value` is 1 / p as large, relatively.
        bounds: {$ref: "#/components/schemas/ValueBounds"}
        size: {type: integer, description: "Of a common subgraph: its edges, or with `induced` its nodes."}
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
        support: {$ref: "#/components/schemas/Support"}
        mapping: {$ref: "#/components/schemas/Mapping"}
        matching: {$ref: "#/components/schemas/Matching"}
        edits: {type: array, items: {$ref: "#/components/schemas/Edit"}}
        explanation:
          type: array
          description: The shared features that weigh most, heaviest first. For `morgan`, the largest first.
          items: {$ref: "#/components/schemas/SharedSubtree"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    ValueBounds:
      type: object
      description: The true value lies between these. They are equal if the search has proved it.
      required: [lower, upper]
      properties:
        lower: {type: number, format: double}
        upper: {type: number, format: double}

    Matching:
      type: array
      description: Pairs of a node of `a` and a node of `b`, by their numbers.
      items: {$ref: "#/components/schemas/Indices"}

    Edit:
      type: object
      description: |
        One change to a `node` or an `edge`. Nodes are given by name if the graph has names, and else by number: those of
        `b` for an insertion, and those of `a` otherwise.
      required: [op]
      properties:
        op: {type: string, description: "`insert`, `delete` or `change`."}
        node: {description: A name or a number.}
        edge: {type: array, items: {}, description: Its two ends.}
        field: {type: string, description: "What a change is of: `label`, `weight` or `features`."}
        from: {description: "The old value, or the label of what is deleted."}
        to: {description: "The new value, or the label of what is inserted."}
        label: {type: string, description: Of an edge whose weight changes.}
        weight: {type: number, format: double, description: "Of an edge, unless that is what changes."}
        features: {$ref: "#/components/schemas/Numbers"}

    DiffRequest:
      type: object
      additionalProperties: false
      required: [a, b]
      properties:
        a: {$ref: "#/components/schemas/Item"}
        b: {$ref: "#/components/schemas/Item"}
        match:
          type: string
          description: "`name` or `structure`. By default `name`, if both graphs have names and most of them are shared."
        anchors:
          type: [array, "null"]
          description: Pairs of a node of `a` and a node of `b` that are known to match. A text is a name, and a number a number.
          items: {type: array, items: {}, minItems: 2, maxItems: 2}

    Diff:
      type: object
      required: [match, counts, edgesKept, edits, matching, warnings]
      properties:
        match: {type: string}
        fewestEdits: {type: boolean, description: "By structure: whether it is proved that no matching has fewer edits."}
        counts: {$ref: "#/components/schemas/EditCounts"}
        edgesKept: {type: number, format: double, description: "The share of the edges of `a` that are found again in `b`."}
        edits: {type: array, items: {$ref: "#/components/schemas/Edit"}}
        matching: {$ref: "#/components/schemas/Matching"}
        matchedNames:
          type: array
          description: "By structure: the matching by the nodes' names, if they have any."
          items: {type: array, items: {type: string}}
        warnings: {$ref: "#/components/schemas/Warnings"}

    EditCounts:
      type: object
      required: [nodesInserted, nodesDeleted, nodesChanged, edgesInserted, edgesDeleted, edgesChanged]
      properties:
        nodesInserted: {type: integer}
        nodesDeleted: {type: integer}
        nodesChanged: {type: integer}
        edgesInserted: {type: integer}
        edgesDeleted: {type: integer}
        edgesChanged: {type: integer}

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
      description: The derivatives of `cost` with respect to each item's points, one row per point. Against
        the uniform distribution `b` is empty.
      required: [a, b]
      properties:
        a: {$ref: "#/components/schemas/Rows"}
        b: {$ref: "#/components/schemas/Rows"}

    Support:
      type: object
      description: The elements of each item that the plan uses.
      required: [a, b]
      properties:
        a: {$ref: "#/components/schemas/SupportPart"}
        b: {$ref: "#/components/schemas/SupportPart"}

    SupportPart:
      type: object
      required: [indices, masses]
      properties:
        indices: {$ref: "#/components/schemas/Indices"}
        masses: {$ref: "#/components/schemas/Numbers"}

    Mapping:
      type: object
      description: For each element of `a` that moves any mass, the mean of the coordinates or features that it goes to.
      required: [indices, points]
      properties:
        indices: {$ref: "#/components/schemas/Indices"}
        points: {$ref: "#/components/schemas/Rows"}

    SharedSubtree:
      type: object
      required: [key, level, subtree, contribution, nodesA, nodesB]
      properties:
        key: {type: string, description: Its key in `/v1/features`.}
        level: {type: integer, description: Its depth.}
        subtree:
          type: string
          description: "For people: `C(-N, =O)` is a C with two children, each after its edge label."
        smiles: {type: string, description: "For `morgan`: the fragment."}
        contribution: {type: number, format: double, description: Its term in `value`.}
        nodesA: {$ref: "#/components/schemas/Indices"}
        nodesB: {$ref: "#/components/schemas/Indices"}

    MatrixAnswer:
      type: object
      required: [method, params, kind, upperBound, unconverged, rowIds, columnIds, warnings, values]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        reason: {$ref: "#/components/schemas/Reason"}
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

    ChosenOptions:
      type: object
      description: The options that were used, whether given or chosen.
      additionalProperties: {type: string}

    SkippedRecord:
      type: object
      required: [file, line, detail]
      properties:
        file: {type: string}
        line: {type: integer, description: 0 where the format has no lines.}
        detail: {type: string}

    ParseAnswer:
      type: object
      required: [format, options, skipped, warnings, items]
      properties:
        format: {type: string, description: "As in the option, or `mixed`."}
        options: {$ref: "#/components/schemas/ChosenOptions"}
        skipped:
          type: array
          items: {$ref: "#/components/schemas/SkippedRecord"}
        warnings: {$ref: "#/components/schemas/Warnings"}
        items:
          type: array
          items: {$ref: "#/components/schemas/Item"}

    ImportAnswer:
      type: object
      required: [added, replaced, size, format, options, skipped, warnings]
      properties:
        added: {type: integer}
        replaced: {type: integer}
        size: {type: integer, format: int64, description: The items now in the collection.}
        format: {type: string, description: "As in the option, or `mixed`."}
        options: {$ref: "#/components/schemas/ChosenOptions"}
        skipped:
          type: array
          items: {$ref: "#/components/schemas/SkippedRecord"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    ItemsAdded:
      type: object
      required: [added, replaced, size, ids, warnings]
      properties:
        added: {type: integer}
        replaced: {type: integer}
        size: {type: integer, format: int64, description: The items now in the collection.}
        ids: {$ref: "#/components/schemas/Ids"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    ItemPage:
      type: object
      required: [items]
      properties:
        items:
          type: array
          items: {$ref: "#/components/schemas/Item"}
        next: {type: string, description: Absent on the last page.}

    CollectionInfo:
      type: object
      required: [name, size, createdAt, updatedAt]
      properties:
        name: {type: string}
        size: {type: integer, format: int64}
        createdAt: {type: string, format: date-time}
        updatedAt: {type: string, format: date-time}

    CollectionList:
      type: object
      required: [collections]
      properties:
        next: {type: string, description: Absent on the last page.}
        collections:
          type: array
          items: {$ref: "#/components/schemas/CollectionInfo"}

    ParseJobRequest:
      type: object
      additionalProperties: false
      required: [file]
      properties:
        file: {$ref: "#/components/schemas/InlineFile"}

    ImportRequest:
      type: object
      additionalProperties: false
      required: [collection, file]
      properties:
        collection: {type: string}
        file: {$ref: "#/components/schemas/InlineFile"}

    JobRequest:
      type: object
      description: Exactly one operation's request, under its name.
      additionalProperties: false
      properties:
        compare: {$ref: "#/components/schemas/CompareRequest"}
        diff: {$ref: "#/components/schemas/DiffRequest"}
        matrix: {$ref: "#/components/schemas/MatrixRequest"}
        transport: {$ref: "#/components/schemas/TransportRequest"}
        features: {$ref: "#/components/schemas/VectorsRequest"}
        embeddings: {$ref: "#/components/schemas/VectorsRequest"}
        node-embeddings: {$ref: "#/components/schemas/VectorsRequest"}
        fit: {$ref: "#/components/schemas/FitRequest"}
        predict: {$ref: "#/components/schemas/PredictRequest"}
        decode: {$ref: "#/components/schemas/DecodeRequest"}
        sample: {$ref: "#/components/schemas/SampleRequest"}
        density: {$ref: "#/components/schemas/DensityRequest"}
        depict: {$ref: "#/components/schemas/DepictRequest"}
        evaluate: {$ref: "#/components/schemas/EvaluateRequest"}
        cluster: {$ref: "#/components/schemas/ClusterRequest"}
        classify-nodes: {$ref: "#/components/schemas/ClassifyNodesRequest"}
        barycenter: {$ref: "#/components/schemas/BarycenterRequest"}
        flow: {$ref: "#/components/schemas/FlowRequest"}
        two-sample-test: {$ref: "#/components/schemas/TwoSampleRequest"}
        select: {$ref: "#/components/schemas/SelectRequest"}
        register: {$ref: "#/components/schemas/RegisterRequest"}
        layout: {$ref: "#/components/schemas/LayoutRequest"}
        rvmr: {$ref: "#/components/schemas/RvmrRequest"}
        search: {$ref: "#/components/schemas/SearchRequest"}
        duplicates: {$ref: "#/components/schemas/DuplicatesRequest"}
        index: {$ref: "#/components/schemas/IndexRequest"}
        parse: {$ref: "#/components/schemas/ParseJobRequest"}
        import: {$ref: "#/components/schemas/ImportRequest"}

    Job:
      type: object
      required: [id, operation, state, progress, createdAt]
      properties:
        id: {type: string}
        operation: {type: string}
        state: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
        progress: {type: number, format: double, minimum: 0, maximum: 1}
        createdAt: {type: string, format: date-time}
        startedAt: {type: string, format: date-time}
        finishedAt: {type: string, format: date-time}
        error: {$ref: "#/components/schemas/JobError"}
        curves:
          type: object
          description: "Of a training: `epoch`, and at each the `loss`, `validationLoss` and `validationAccuracy`."
          additionalProperties: {$ref: "#/components/schemas/Numbers"}

    JobError:
      type: object
      description: Why a job failed, as a problem would say it.
      required: [code, detail]
      properties:
        code: {type: string}
        detail: {type: string}
        pointer: {type: string}
        file: {type: string}
        line: {type: integer}

    JobList:
      type: object
      required: [jobs]
      properties:
        next: {type: string, description: Absent on the last page.}
        jobs:
          type: array
          items: {$ref: "#/components/schemas/Job"}

    JobResult:
      type: object
      description: The answer of the job's operation, such as a `MatrixAnswer`.
      additionalProperties: true

    ModelName:
      type: string
      description: A stored model, in place of `method` and `params`. `name@hash` also checks its content.

    Predictor:
      type: object
      description: How to learn. `c`, `gamma`, `power` and `k` are numbers, or in an evaluation lists to try.
      additionalProperties: false
      properties:
        type: {type: string, default: svm, description: "`svm`, `knn` or `linear`."}
        task: {type: string, default: auto, description: "`classification`, `regression` or `auto`."}
        c: {description: "The penalty of `svm` and `linear`."}
        gamma: {description: "Turns a distance d into the kernel exp(-gamma d^power)."}
        power: {description: "That power, from 0.1 to 2; by default 1."}
        k: {description: "The neighbours of `knn`."}
        balanced: {type: boolean, default: false, description: "Weigh all classes alike."}

    FitRequest:
      type: object
      additionalProperties: false
      required: [name, method, input]
      properties:
        name: {type: string}
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        input: {$ref: "#/components/schemas/ItemSet"}
        responses:
          $ref: "#/components/schemas/ItemSet"
          description: "For `gsir`: one point set per item, in place of the targets."
        validation:
          $ref: "#/components/schemas/ItemSet"
          description: "For a network: the items that choose the epoch, in place of a share of `input`."
        predictor: {$ref: "#/components/schemas/Predictor"}

    PredictRequest:
      type: object
      description: "`model` is needed in a job only."
      additionalProperties: false
      required: [input]
      properties:
        model: {$ref: "#/components/schemas/ModelName"}
        input: {$ref: "#/components/schemas/ItemSet"}

    Predictions:
      type: object
      required: [ids, predictions, warnings]
      properties:
        ids: {$ref: "#/components/schemas/Ids"}
        predictions: {type: array, items: {}}
        classes: {type: array, items: {}, description: "Of a network, in the order of `probabilities`."}
        probabilities: {$ref: "#/components/schemas/Rows"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    DecodeRequest:
      type: object
      description: Either `vectors`, or `input`, whose items are embedded first.
      additionalProperties: false
      required: [model]
      properties:
        model: {$ref: "#/components/schemas/ModelName"}
        vectors:
          type: [array, "null"]
          items: {$ref: "#/components/schemas/Numbers"}
        input: {$ref: "#/components/schemas/ItemSet"}
        steps:
          type: integer
          minimum: 1
          maximum: 10000
          x-default: 1
          description: The way from each vector to the next is cut into this many steps. By default 1.

    Decoded:
      type: object
      required: [points, warnings]
      properties:
        points: {type: array, items: {$ref: "#/components/schemas/Rows"}}
        warnings: {$ref: "#/components/schemas/Warnings"}

    SampleRequest:
      type: object
      additionalProperties: false
      required: [model, count]
      properties:
        model: {$ref: "#/components/schemas/ModelName"}
        count: {type: integer, minimum: 1, maximum: 10000000}
        seed: {type: integer, format: int64, default: 0}

    Samples:
      type: object
      required: [points]
      properties:
        points: {$ref: "#/components/schemas/Rows"}

    DensityRequest:
      type: object
      additionalProperties: false
      required: [model, input]
      properties:
        model: {$ref: "#/components/schemas/ModelName"}
        input: {$ref: "#/components/schemas/ItemSet"}

    Densities:
      type: object
      required: [ids, logDensities, warnings]
      properties:
        ids: {$ref: "#/components/schemas/Ids"}
        logDensities: {$ref: "#/components/schemas/Rows"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    DepictRequest:
      type: object
      additionalProperties: false
      required: [input]
      properties:
        input: {$ref: "#/components/schemas/ItemSet"}

    Depictions:
      type: object
      required: [depictions, warnings]
      properties:
        depictions: {type: array, items: {$ref: "#/components/schemas/Depiction"}}
        warnings: {$ref: "#/components/schemas/Warnings"}

    Depiction:
      type: object
      required: [id]
      properties:
        id: {type: string}
        diagram: {$ref: "#/components/schemas/StructureDiagram"}

    StructureDiagram:
      type: object
      description: Bonds are about 1.5 long, and y points up. A molecule of more than 200 atoms has none.
      required: [atoms, bonds]
      properties:
        atoms: {type: array, items: {$ref: "#/components/schemas/DiagramAtom"}}
        bonds: {type: array, items: {$ref: "#/components/schemas/DiagramBond"}}

    DiagramAtom:
      type: object
      required: [element, x, "y", hydrogens, charge]
      properties:
        element: {type: string}
        x: {type: number, format: double}
        "y": {type: number, format: double}
        hydrogens: {type: integer}
        charge: {type: integer}
        isotope: {type: integer}
        node: {type: integer, description: Its number in the molecule's graph. A hydrogen has none.}

    DiagramBond:
      type: object
      required: [from, to, order]
      properties:
        from: {type: integer, description: A place in `atoms`.}
        to: {type: integer}
        order: {type: integer}
        wedge: {type: string, description: "`up` or `down`. It is narrow at `from`."}

    EvaluateRequest:
      type: object
      additionalProperties: false
      required: [input]
      properties:
        method: {type: string, description: "Without it, or with `auto`, a few that suit the items are ranked."}
        params: {$ref: "#/components/schemas/Params"}
        methods:
          type: array
          description: "Several methods to rank, in place of `method`, `params` and `grid`."
          items: {$ref: "#/components/schemas/Candidate"}
        input: {$ref: "#/components/schemas/ItemSet"}
        grid: {type: object, additionalProperties: true, description: "For some parameters, the values to try."}
        predictor: {$ref: "#/components/schemas/Predictor"}
        folds: {type: integer, minimum: 2, maximum: 1000, default: 10}
        innerFolds: {type: integer, minimum: 2, maximum: 100, default: 3}
        repeats: {type: integer, minimum: 1, maximum: 100, default: 1}
        metric: {type: string, description: "`accuracy`, `balanced-accuracy` or `roc-auc` for classes, `rmse` for numbers."}
        seed: {type: integer, format: int64, default: 0}

    Evaluation:
      type: object
      required: [method, metric, mean, std, baseline, folds, warnings]
      properties:
        method: {type: string, description: "Of several, the one that the inner folds chose most often."}
        reason: {$ref: "#/components/schemas/Reason"}
        metric: {type: string, description: "`accuracy`, `balanced-accuracy` or `roc-auc`, as a fraction, or `rmse`."}
        mean: {type: number, format: double, description: "The score of what the inner folds chose."}
        std: {type: number, format: double, description: "Over the folds."}
        baseline: {type: number, format: double, description: "The score of the largest class, or of the mean."}
        folds: {type: array, items: {$ref: "#/components/schemas/FoldScore"}}
        leaderboard:
          type: array
          description: "Each of several methods on its own, the best first."
          items: {$ref: "#/components/schemas/Standing"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    Candidate:
      type: object
      additionalProperties: false
      required: [method]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        grid: {type: object, additionalProperties: true, description: "For some parameters, the values to try."}

    Standing:
      type: object
      required: [method, mean, std, seconds, params, predictor]
      properties:
        method: {type: string}
        mean: {type: number, format: double}
        std: {type: number, format: double}
        seconds: {type: number, format: double}
        params: {$ref: "#/components/schemas/Params", description: "Those that the folds chose most often."}
        predictor: {$ref: "#/components/schemas/Predictor"}

    FoldScore:
      type: object
      required: [score, validation, baseline, params, predictor]
      properties:
        score: {type: number, format: double}
        validation: {type: number, format: double, description: "The inner score that made the choice."}
        baseline: {type: number, format: double}
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        predictor: {$ref: "#/components/schemas/Predictor"}

    ClusterRequest:
      type: object
      additionalProperties: false
      required: [input, k]
      properties:
        method: {type: string, description: "Without it, or with `auto`, the service chooses one that suits the items."}
        params: {$ref: "#/components/schemas/Params"}
        model: {$ref: "#/components/schemas/ModelName"}
        input: {$ref: "#/components/schemas/ItemSet"}
        k: {type: integer, minimum: 1, maximum: 10000}
        algorithm: {type: string, default: k-means, description: "`k-means`, `k-medoids` or `spectral`."}
        starts: {type: integer, minimum: 1, maximum: 1000, default: 10}
        seed: {type: integer, format: int64, default: 0}

    Clusters:
      type: object
      required: [method, params, ids, clusters, medoids, cost, warnings]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        reason: {$ref: "#/components/schemas/Reason"}
        ids: {$ref: "#/components/schemas/Ids"}
        clusters: {$ref: "#/components/schemas/Indices"}
        medoids: {$ref: "#/components/schemas/Ids"}
        cost: {type: number, format: double}
        warnings: {$ref: "#/components/schemas/Warnings"}

    ClassifyNodesRequest:
      type: object
      additionalProperties: false
      required: [graph, targets]
      properties:
        method: {type: string, description: "A node embedding."}
        params: {$ref: "#/components/schemas/Params"}
        model: {$ref: "#/components/schemas/ModelName"}
        graph: {$ref: "#/components/schemas/Item"}
        targets:
          type: object
          additionalProperties: true
          description: "The class or number of some nodes, by their names, or by their numbers if they have none."
        predictor: {$ref: "#/components/schemas/Predictor"}
        folds: {type: integer, minimum: 2, maximum: 100, default: 5}
        seed: {type: integer, format: int64, default: 0}

    NodeClasses:
      type: object
      required: [method, params, ids, predictions, metric, score, baseline, predictor, warnings]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        ids: {$ref: "#/components/schemas/Ids"}
        predictions: {type: array, items: {description: A class or a number.}}
        metric: {type: string, description: "`accuracy`, as a fraction, or `rmse`."}
        score: {type: number, format: double, description: "By nested cross-validation among the known nodes."}
        baseline: {type: number, format: double, description: "The score of the largest class, or of the mean."}
        predictor: {$ref: "#/components/schemas/Predictor"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    BarycenterRequest:
      type: object
      additionalProperties: false
      required: [input]
      properties:
        model: {$ref: "#/components/schemas/ModelName"}
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        input: {$ref: "#/components/schemas/ItemSet"}
        weights: {$ref: "#/components/schemas/Numbers", description: "One per item; by default equal."}
        size:
          type: integer
          minimum: 1
          maximum: 10000000
          description: "For `wasserstein`: the number of points. By default the median size."
        start: {$ref: "#/components/schemas/Rows", description: "For `wasserstein`: where the points begin."}

    Barycenter:
      type: object
      required: [method, params, barycenter, warnings]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        barycenter: {$ref: "#/components/schemas/Item"}
        cost: {type: number, format: double, description: "The weighted mean of the costs from the items."}
        converged: {type: boolean}
        iterations: {type: integer, format: int64}
        residual: {type: number, format: double}
        warnings: {$ref: "#/components/schemas/Warnings"}

    FlowRequest:
      type: object
      additionalProperties: false
      required: [method, source]
      properties:
        method: {type: string, description: "Any that lists `flow` among its operations."}
        params: {$ref: "#/components/schemas/Params"}
        source: {$ref: "#/components/schemas/Item"}
        target: {$ref: "#/components/schemas/Item"}
        uniform:
          type: boolean
          default: false
          description: "Take the uniform distribution on the circle or sphere in place of `target`."
        steps: {type: integer, minimum: 0, maximum: 1000000, default: 100}
        rate: {type: number, format: double, description: "By default 0.25 for `descent` and 0.01 for `adam`."}
        optimizer: {type: string, default: descent, description: "`descent` or `adam`."}
        loss: {type: string, default: cost, description: "What is descended: `cost`, or its root `value`."}
        sphere: {type: boolean, default: false, description: "Keep unit vectors on the sphere, as spherical methods do anyway."}
        snapshots: {$ref: "#/components/schemas/Indices", description: "The steps after which to record the points."}

    FlowAnswer:
      type: object
      required: [method, params, points, losses, snapshots, warnings]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        points: {$ref: "#/components/schemas/Rows"}
        losses: {$ref: "#/components/schemas/Numbers", description: "One before each step, and one at the end."}
        snapshots: {type: array, items: {$ref: "#/components/schemas/Snapshot"}}
        warnings: {$ref: "#/components/schemas/Warnings"}

    Snapshot:
      type: object
      required: [step, points]
      properties:
        step: {type: integer}
        points: {$ref: "#/components/schemas/Rows"}

    TwoSampleRequest:
      type: object
      additionalProperties: false
      required: [method, a, b]
      properties:
        method: {type: string, description: "Any distance between point sets."}
        params: {$ref: "#/components/schemas/Params"}
        a: {$ref: "#/components/schemas/Item"}
        b: {$ref: "#/components/schemas/Item"}
        permutations: {type: integer, minimum: 1, maximum: 1000000, default: 999}
        seed: {type: integer, format: int64, default: 0}

    TwoSampleAnswer:
      type: object
      required: [method, params, statistic, pValue, permutations, warnings]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        statistic: {type: number, format: double, description: "The distance between `a` and `b`."}
        pValue:
          type: number
          format: double
          description: "The share of all deals, the given one included, whose distance is as large."
        permutations: {type: integer}
        warnings: {$ref: "#/components/schemas/Warnings"}

    SelectRequest:
      type: object
      additionalProperties: false
      required: [target, source]
      properties:
        params: {$ref: "#/components/schemas/Params", description: "Those of `subset-wasserstein`."}
        target: {$ref: "#/components/schemas/Item"}
        source: {$ref: "#/components/schemas/Item"}
        prior:
          type: number
          format: double
          description: "The share of the source that is of the same kind as the target. It sets the cap."
        labels: {type: array, items: {$ref: "#/components/schemas/Label"}, description: "One per point of the target."}

    Selection:
      type: object
      required: [params, cost, converged, masses, support, ranking, saturation, warnings]
      properties:
        params: {$ref: "#/components/schemas/Params"}
        cost: {type: number, format: double}
        converged: {type: boolean}
        masses:
          $ref: "#/components/schemas/Numbers"
          description: "What each point of the source takes; they sum to 1."
        support: {$ref: "#/components/schemas/Indices", description: "The points that take any."}
        ranking:
          $ref: "#/components/schemas/Indices"
          description: "All points of the source, the most like the target first."
        saturation:
          type: number
          format: double
          description: "A cap from which on every point of the target goes to its nearest."
        positives:
          $ref: "#/components/schemas/Indices"
          description: "With a `prior`: that share of the ranking, in ascending order."
        pseudoLabels: {$ref: "#/components/schemas/PseudoLabels"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    PseudoLabels:
      type: object
      required: [classes, weights, labels]
      properties:
        classes: {type: array, items: {type: string}}
        weights:
          $ref: "#/components/schemas/Rows"
          description: "For each point of the source, its mass by class, times the number of points."
        labels: {type: array, items: {type: string}, description: "The heaviest class of each point of `support`."}

    RegisterRequest:
      type: object
      additionalProperties: false
      required: [source, target]
      properties:
        params: {$ref: "#/components/schemas/Params", description: "For `subset`, those of `subset-wasserstein`."}
        source: {$ref: "#/components/schemas/Item"}
        target: {$ref: "#/components/schemas/Item"}
        algorithm:
          type: string
          x-default: subset
          description: "`subset` (the default), by transport; `icp`, from the present pose; or `global`, from any pose."
        transform: {type: string, default: rigid, description: "`rigid` or `affine`."}
        restarts: {type: integer, minimum: 0, maximum: 10000, default: 16}
        maxIterations: {type: integer, minimum: 1, maximum: 100000, default: 200}
        seed: {type: integer, format: int64, default: 0}

    Registration:
      type: object
      description: The map is `y -> matrix y + translation`.
      required: [params, matrix, translation, singularValues, points, support, cost, costs, converged, warnings]
      properties:
        params: {$ref: "#/components/schemas/Params"}
        matrix: {$ref: "#/components/schemas/Rows"}
        translation: {$ref: "#/components/schemas/Numbers"}
        singularValues: {$ref: "#/components/schemas/Numbers"}
        points: {$ref: "#/components/schemas/Rows", description: "The moved source."}
        support: {$ref: "#/components/schemas/Indices", description: "Its points that lie on the target."}
        cost: {type: number, format: double}
        costs: {$ref: "#/components/schemas/Numbers", description: "After each round of the best start."}
        converged: {type: boolean}
        warnings: {$ref: "#/components/schemas/Warnings"}

    SearchRequest:
      type: object
      description: Needs `query` or `queries`. Without `method`, `model` or `index`, the service chooses a method.
      additionalProperties: false
      properties:
        query: {$ref: "#/components/schemas/Item"}
        queries: {$ref: "#/components/schemas/ItemSet"}
        k: {type: integer, minimum: 1, maximum: 1000000, description: "By default 10, or with a `threshold` all."}
        collection: {type: string, description: "In a job. A route names it in its path."}
        method: {type: string, description: "With an `index`, the method that reranks; by default its own."}
        params: {$ref: "#/components/schemas/Params"}
        model: {$ref: "#/components/schemas/ModelName"}
        index: {type: string}
        threshold:
          type: number
          format: double
          description: "The greatest distance, or the least similarity, of a hit."
        filter:
          type: object
          additionalProperties: true
          description: |
            For some keys of the metadata, dotted paths into it, or `target`, a condition: a value, `null` for absent, a
            list of conditions, an object with `min` or `max` (numbers or texts), or an object with `not`.
        candidates:
          type: integer
          minimum: 1
          maximum: 100000
          description: "How many the index puts forward. By default 10 k, and at least 100."
        rerank: {type: boolean, x-default: true, description: "By default true. Without it the values are the index's own distances."}

    SearchAnswer:
      type: object
      required: [method, params, kind, exact, solved, skipped, warnings]
      properties:
        method: {type: string}
        params: {$ref: "#/components/schemas/Params"}
        reason: {$ref: "#/components/schemas/Reason"}
        kind: {$ref: "#/components/schemas/ValueKind"}
        exact: {type: boolean, description: "Whether the hits are those of a full scan."}
        hits: {type: array, items: {$ref: "#/components/schemas/Hit"}, description: "For `query`."}
        unproved: {$ref: "#/components/schemas/UnprovedItems"}
        results: {type: array, items: {$ref: "#/components/schemas/QueryResult"}, description: "For `queries`."}
        solved: {type: integer, format: int64, description: "The pairs whose value was computed."}
        skipped: {type: integer, format: int64, description: "The pairs that a bound, a filter or the index ruled out."}
        warnings: {$ref: "#/components/schemas/Warnings"}

    QueryResult:
      type: object
      required: [query, hits]
      properties:
        query: {type: string, description: "Its id or position."}
        hits: {type: array, items: {$ref: "#/components/schemas/Hit"}}
        unproved: {$ref: "#/components/schemas/UnprovedItems"}

    UnprovedItems:
      type: array
      description: The hits, and the items that could be hits, whose search stopped at its `effort`. Absent if there are none.
      items: {$ref: "#/components/schemas/UnprovedItem"}

    UnprovedItem:
      type: object
      required: [id, bounds]
      properties:
        id: {type: string}
        bounds: {$ref: "#/components/schemas/ValueBounds"}

    Hit:
      type: object
      required: [id, value]
      properties:
        id: {type: string}
        value: {type: number, format: double}
        target: {description: A class or a number.}
        metadata: {type: object, additionalProperties: true}

    DuplicatesRequest:
      type: object
      description: Without a `threshold` and a way to search, items are grouped by their hashes.
      additionalProperties: false
      properties:
        collection: {type: string, description: "In a job. A route names it in its path."}
        method: {type: string, description: "With an `index`, the method that reranks; by default its own."}
        params: {$ref: "#/components/schemas/Params"}
        model: {$ref: "#/components/schemas/ModelName"}
        index: {type: string}
        threshold:
          type: number
          format: double
          description: "The greatest distance, or the least similarity, of a hit."
        filter:
          type: object
          additionalProperties: true
          description: |
            For some keys of the metadata, dotted paths into it, or `target`, a condition: a value, `null` for absent, a
            list of conditions, an object with `min` or `max` (numbers or texts), or an object with `not`.
        candidates:
          type: integer
          minimum: 1
          maximum: 100000
          description: "How many the index puts forward. By default 10 k, and at least 100."
        rerank: {type: boolean, x-default: true, description: "By default true. Without it the values are the index's own distances."}

    Duplicates:
      type: object
      required: [groups, exact, warnings]
      properties:
        groups: {type: array, items: {$ref: "#/components/schemas/Ids"}}
        exact: {type: boolean}
        warnings: {$ref: "#/components/schemas/Warnings"}

    IndexRequest:
      type: object
      description: With only a `name`, that index is brought up to date.
      additionalProperties: false
      required: [name]
      properties:
        collection: {type: string, description: "In a job. A route names it in its path."}
        name: {type: string}
        type: {type: string, default: slosh, description: "`slosh`, `minhash` or `hnsw`."}
        method:
          type: string
          description: "By default `sliced-wasserstein-embedding` for `slosh`, and `kath` for `minhash`."
        params: {$ref: "#/components/schemas/Params"}
        model: {$ref: "#/components/schemas/ModelName"}
        options: {type: object, additionalProperties: true, description: "Those of the type; see the page on search."}

    IndexInfo:
      type: object
      required: [name, state, job, method, options, createdAt]
      properties:
        name: {type: string}
        state: {type: string, description: "`building`, `ready` or `failed`."}
        job: {type: string, description: "The job that built it."}
        method: {type: string}
        options:
          type: object
          additionalProperties: true
          description: "Its `type` and options, with defaults filled in."
        createdAt: {type: string, format: date-time}

    IndexList:
      type: object
      required: [indexes]
      properties:
        indexes: {type: array, items: {$ref: "#/components/schemas/IndexInfo"}}

    LayoutRequest:
      type: object
      description: Needs `input`, or a matrix of `distances`, or a `kernel`.
      additionalProperties: false
      properties:
        method: {type: string, description: "Without it, or with `auto`, the service chooses one that suits the items."}
        params: {$ref: "#/components/schemas/Params"}
        model: {$ref: "#/components/schemas/ModelName"}
        input: {$ref: "#/components/schemas/ItemSet"}
        distances: {$ref: "#/components/schemas/Rows"}
        squared: {type: boolean, x-default: false, description: "Whether `distances` are squared already."}
        kernel: {$ref: "#/components/schemas/Rows"}
        algorithm:
          type: string
          default: classical-mds
          description: "`classical-mds`, `nearest-edm` or `kernel-pca`."
        dimensions: {type: integer, minimum: 1, maximum: 2000, default: 2}
        gamma:
          type: number
          format: double
          description: "For `kernel-pca` on distances. By default 1 over their mean square."
        maxIterations: {type: integer, minimum: 1, x-default: 1000, maximum: 1000000, description: "For `nearest-edm`. By default 1,000."}

    Layout:
      type: object
      required: [ids, coordinates, eigenvalues, stress, bounds, warnings]
      properties:
        method: {type: string}
        reason: {$ref: "#/components/schemas/Reason"}
        ids: {$ref: "#/components/schemas/Ids"}
        coordinates: {$ref: "#/components/schemas/Rows"}
        eigenvalues: {$ref: "#/components/schemas/Numbers", description: "The sum of the squares on each axis."}
        stress:
          type: number
          format: double
          description: "The sum over ordered pairs of the squared errors of the squared distances."
        bounds: {$ref: "#/components/schemas/StressBounds"}
        nearest: {$ref: "#/components/schemas/NearestEuclidean"}
        gamma: {type: number, format: double}
        warnings: {$ref: "#/components/schemas/Warnings"}

    StressBounds:
      type: object
      description: The least stress in any number of dimensions lies between these.
      required: [lower, upper]
      properties:
        lower: {type: number, format: double}
        upper: {type: number, format: double}

    NearestEuclidean:
      type: object
      required: [squaredDistances, stress, converged, iterations]
      properties:
        squaredDistances: {$ref: "#/components/schemas/Rows"}
        stress: {type: number, format: double, description: "That least stress."}
        converged: {type: boolean}
        iterations: {type: integer, format: int64}

    RvmrRequest:
      type: object
      description: One row per item on each side.
      additionalProperties: false
      required: [a, b]
      properties:
        a: {$ref: "#/components/schemas/Rows"}
        b: {$ref: "#/components/schemas/Rows"}

    RvmrAnswer:
      type: object
      required: [value, warnings]
      properties:
        value: {type: number, format: double}
        warnings: {$ref: "#/components/schemas/Warnings"}

    ModelInfo:
      type: object
      required: [name, hash, method, predicts, bytes, createdAt]
      properties:
        name: {type: string}
        hash: {type: string}
        method: {type: string}
        predicts: {type: boolean}
        bytes: {type: integer, format: int64}
        createdAt: {type: string, format: date-time}

    ModelDescription:
      type: object
      required: [model, params]
      properties:
        model: {$ref: "#/components/schemas/ModelInfo"}
        findings: {type: object, additionalProperties: true, description: "What the fit found, such as eigenvalues."}
        params: {$ref: "#/components/schemas/Params"}
        classes: {type: array, items: {}}

    ModelList:
      type: object
      required: [models]
      properties:
        next: {type: string, description: Absent on the last page.}
        models: {type: array, items: {$ref: "#/components/schemas/ModelInfo"}}

    ModelDocument:
      type: object
      description: A model as it is exported. It holds numbers and items, and nothing that runs.
      additionalProperties: true

    MethodList:
      type: object
      required: [methods]
      properties:
        recommended:
          type: array
          description: What `auto` chooses. The first kind of input that fits decides.
          items: {$ref: "#/components/schemas/Recommendation"}
        methods:
          type: array
          items: {$ref: "#/components/schemas/MethodInfo"}

    Recommendation:
      type: object
      required: [input, description, pair, many, learning]
      properties:
        input: {type: string}
        description: {type: string}
        pair: {type: string, description: The method for a comparison.}
        many: {type: string, description: "The method for a matrix, a search, clusters or a layout."}
        learning: {type: array, items: {type: string}, description: The methods that an evaluation ranks.}

    MethodInfo:
      type: object
      required:
        [name, summary, description, kind, inputs, operations, includes, symmetric, upperBound, paramsSchema,
         reference, example]
      properties:
        name: {type: string}
        family: {type: string}
        otherNames: {type: array, items: {type: string}, description: What papers and other libraries call it.}
        summary: {type: string}
        description: {type: string, description: Markdown.}
        kind:
          type: string
          description: "`distance`, `similarity`, `embedding`, `node-embedding`, `barycenter` or `distribution`."
        inputs:
          type: array
          description: Any of `graph` (which includes `smiles`), `points` and `distances`.
          items: {type: string}
        domain:
          type: string
          description: |
            Where points must lie: `anywhere`, on a `sphere` or `circle`, or on `bins` or `nodes` that the items share.
            With `molecules`, graphs must be such; with `named`, their nodes are matched by name.
        operations:
          type: array
          description: The routes under `/v1` that take it.
          items: {type: string}
        includes:
          type: array
          items: {$ref: "#/components/schemas/Include"}
        symmetric: {type: boolean}
        upperBound: {type: boolean}
        definite: {type: boolean, description: Whether it is a positive semidefinite kernel.}
        needsFitting: {type: boolean, description: Whether it is used through a `model`.}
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

    # What each method takes as `params`. ParameterSchemasTest generates the rest of this file from the catalogue.

    AutoencoderParams:
      type: object
      x-method: autoencoder
      additionalProperties: false
      properties:
        dimension: {"type":"integer","minimum":1,"maximum":2048,"x-default":8}
        target: {"type":"string","enum":["gaussian","sphere","inputs"],"x-default":"gaussian"}
        weight: {"type":"number","minimum":0,"maximum":1000000,"x-default":1.0}
        loss: {"type":"object","additionalProperties":true}
        layers: {"type":"integer","minimum":0,"maximum":100,"x-default":2}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        nodeEmbedding: {"type":"object","additionalProperties":true}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":256}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    ChamferParams:
      type: object
      x-method: chamfer
      additionalProperties: false
      properties:
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    CircleWassersteinParams:
      type: object
      x-method: circle-wasserstein
      additionalProperties: false
      properties:
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        period: {"type":"number","minimum":1.0E-9,"maximum":1.0E12,"x-default":1.0}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    CommonSubgraphParams:
      type: object
      x-method: common-subgraph
      additionalProperties: false
      properties:
        connected: {"type":"boolean","x-default":true}
        induced: {"type":"boolean","x-default":false}
        effort: {"type":"integer","minimum":1,"maximum":1.0E15,"x-default":250000000}

    CoreFrameworkParams:
      type: object
      x-method: core-framework
      additionalProperties: false
      properties:
        base: {"type":"object","additionalProperties":true}
        normalize: {"type":"boolean","x-default":true}

    CosineSslParams:
      type: object
      x-method: cosine-ssl
      additionalProperties: false
      properties:
        scheme: {"type":"string","enum":["simclr","simsiam"],"x-default":"simclr"}
        tau: {"type":"number","minimum":0.001,"x-default":0.07}
        layers: {"type":"integer","minimum":1,"maximum":100,"x-default":2}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        dimension: {"type":"integer","minimum":2,"maximum":2048,"x-default":64}
        drop: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        jitter: {"type":"number","minimum":0,"maximum":100,"x-default":0.1}
        stretch: {"type":"number","minimum":0,"maximum":1,"x-default":0.0}
        imageWidth: {"type":"integer","minimum":0,"maximum":100000,"x-default":0}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":30}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":48}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":1.0E-4}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.0}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    CovariancePoolingParams:
      type: object
      x-method: covariance-pooling
      additionalProperties: false
      properties:
        ridge: {"type":"number","minimum":0,"maximum":1000000,"x-default":1.0E-4}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    DeltaconParams:
      type: object
      x-method: deltacon
      additionalProperties: false
      properties:
        groups: {"type":"integer","minimum":1,"maximum":100000,"x-default":32}
        seed: {"type":"integer","x-default":0}

    DkePoolParams:
      type: object
      x-method: dke-pool
      additionalProperties: false
      properties:
        form: {"type":"string","enum":["plain","robust","ing","embd","vcat","rvcat","rembd","prm","rem"],"x-default":"robust"}
        rootSteps: {"type":"integer","minimum":0,"maximum":20,"x-default":5}
        ridge: {"type":"number","minimum":0,"x-default":0.001}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    DkepoolNetParams:
      type: object
      x-method: dkepool-net
      additionalProperties: false
      properties:
        backbone: {"type":"string","enum":["gin","gcn"],"x-default":"gin"}
        readout: {"type":"string","enum":["dke","vcat","ing","embd"],"x-default":"dke"}
        projection: {"type":"boolean","x-default":true}
        robust: {"type":"boolean","x-default":true}
        rootSteps: {"type":"integer","minimum":1,"maximum":8,"x-default":5}
        snr: {"type":"number","minimum":0,"maximum":1000,"x-default":15.0}
        layers: {"type":"integer","minimum":1,"maximum":100,"x-default":4}
        width: {"type":"integer","minimum":1,"maximum":1024,"x-default":16}
        dimension: {"type":"integer","minimum":1,"maximum":4096,"x-default":200}
        dropout: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.5}
        hierarchy: {"type":"string","enum":["none","diffpool","mincut"],"x-default":"none"}
        clusters: {"type":"integer","minimum":2,"maximum":1000,"x-default":8}
        dkeLoss: {"type":"number","minimum":0,"maximum":1000000,"x-default":1.0}
        task: {"type":"string","enum":["auto","classification","regression"],"x-default":"auto"}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":32}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.01}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    DmpnnParams:
      type: object
      x-method: dmpnn
      additionalProperties: false
      properties:
        layers: {"type":"integer","minimum":1,"maximum":100,"x-default":4}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":50}
        dimension: {"type":"integer","minimum":1,"maximum":4096,"x-default":10}
        headWidth: {"type":"integer","minimum":1,"maximum":10000,"x-default":100}
        dropout: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        chemistry: {"type":"boolean","x-default":true}
        task: {"type":"string","enum":["auto","classification","regression"],"x-default":"auto"}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":16}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.002}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":0.03}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.001}
        clip: {"type":"number","minimum":0,"x-default":10.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    EdgeHistogramParams:
      type: object
      x-method: edge-histogram
      additionalProperties: false
      properties:
        normalize: {"type":"boolean","x-default":true}

    EdgeOverlapParams:
      type: object
      x-method: edge-overlap
      additionalProperties: false
      properties: {}

    EditDistanceParams:
      type: object
      x-method: edit-distance
      additionalProperties: false
      properties:
        nodeInsertion: {"type":"number","minimum":0,"maximum":1000000000,"x-default":1.0}
        nodeDeletion: {"type":"number","minimum":0,"maximum":1000000000,"x-default":1.0}
        nodeSubstitution: {"type":"number","minimum":0,"maximum":1000000000,"x-default":1.0}
        edgeInsertion: {"type":"number","minimum":0,"maximum":1000000000,"x-default":1.0}
        edgeDeletion: {"type":"number","minimum":0,"maximum":1000000000,"x-default":1.0}
        edgeSubstitution: {"type":"number","minimum":0,"maximum":1000000000,"x-default":1.0}
        featureWeight: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.0}
        edgeLabels: {"type":"boolean","x-default":true}
        normalize: {"type":"boolean","x-default":false}
        effort: {"type":"integer","minimum":1,"maximum":1.0E15,"x-default":250000000}

    EigenvectorParams:
      type: object
      x-method: eigenvector
      additionalProperties: false
      properties:
        dimensions: {"type":"integer","minimum":1,"maximum":1000,"x-default":6}
        byMagnitude: {"type":"boolean","x-default":false}

    EntropicGromovWassersteinParams:
      type: object
      x-method: entropic-gromov-wasserstein
      additionalProperties: false
      properties:
        epsilon: {"type":"number","minimum":1.0E-200}
        alpha: {"type":"number","minimum":0,"maximum":1,"x-default":1.0}
        structure: {"type":"string","enum":["shortest-path","adjacency","euclidean","diffusion"],"x-default":"shortest-path"}
        diffusionSteps: {"type":"integer","minimum":1,"maximum":1000,"x-default":1}
        tolerance: {"type":"number","minimum":1.0E-12,"maximum":1,"x-default":1.0E-6}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":1000}

    ExtendedWlParams:
      type: object
      x-method: extended-wl
      additionalProperties: false
      properties:
        relabelling: {"type":"string","enum":["neighbours","dag","distance","min-path"],"x-default":"dag"}
        radius: {"type":"integer","minimum":1,"maximum":10,"x-default":2}
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":false}
        base: {"type":"object","additionalProperties":true}

    FlowpoolParams:
      type: object
      x-method: flowpool
      additionalProperties: false
      properties:
        size: {"type":"integer","minimum":1,"maximum":10000}
        start: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        seed: {"type":"integer","x-default":0}
        epsilon: {"type":"number","minimum":1.0E-100,"x-default":0.1}
        fraction: {"type":"number","minimum":0,"maximum":1,"x-default":0.04}
        steps: {"type":"integer","minimum":0,"maximum":1000000,"x-default":200}
        divergence: {"type":"boolean","x-default":true}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    FlowpoolGnnParams:
      type: object
      x-method: flowpool-gnn
      additionalProperties: false
      properties:
        dimension: {"type":"integer","minimum":1,"maximum":1024,"x-default":3}
        size: {"type":"integer","minimum":1,"maximum":200,"x-default":10}
        epsilon: {"type":"number","minimum":0.001,"x-default":0.2}
        fraction: {"type":"number","minimum":0,"maximum":1,"x-default":0.5}
        steps: {"type":"integer","minimum":1,"maximum":10000,"x-default":10}
        task: {"type":"string","enum":["auto","classification","regression"],"x-default":"auto"}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":8}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.01}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    FspoolParams:
      type: object
      x-method: fspool
      additionalProperties: false
      properties:
        quantiles: {"type":"integer","minimum":2,"maximum":100000,"x-default":64}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    FusedGromovWassersteinParams:
      type: object
      x-method: fused-gromov-wasserstein
      additionalProperties: false
      properties:
        alpha: {"type":"number","minimum":0,"maximum":1,"x-default":0.5}
        structure: {"type":"string","enum":["shortest-path","adjacency","euclidean","diffusion"],"x-default":"shortest-path"}
        diffusionSteps: {"type":"integer","minimum":1,"maximum":1000,"x-default":1}
        restarts: {"type":"integer","minimum":0,"maximum":10000}
        seed: {"type":"integer","x-default":0}
        tolerance: {"type":"number","minimum":0,"maximum":1,"x-default":1.0E-9}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":10000}
        landmarks: {"type":"integer","minimum":2,"maximum":4096}

    GaussianFrechetParams:
      type: object
      x-method: gaussian-frechet
      additionalProperties: false
      properties:
        nodeEmbedding: {"type":"object","additionalProperties":true}

    GaussianGwBoundParams:
      type: object
      x-method: gaussian-gw-bound
      additionalProperties: false
      properties:
        nodeEmbedding: {"type":"object","additionalProperties":true}

    GemPoolingParams:
      type: object
      x-method: gem-pooling
      additionalProperties: false
      properties:
        powers: {"type":"integer","minimum":1,"maximum":64,"x-default":4}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    GeneratorParams:
      type: object
      x-method: generator
      additionalProperties: false
      properties:
        loss: {"type":"object","additionalProperties":true}
        dimension: {"type":"integer","minimum":1,"maximum":4096}
        noise: {"type":"integer","minimum":1,"maximum":4096,"x-default":32}
        penalty: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        adversary: {"type":"integer","minimum":0,"maximum":1024,"x-default":0}
        layers: {"type":"integer","minimum":0,"maximum":100,"x-default":3}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        nodeEmbedding: {"type":"object","additionalProperties":true}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":256}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.0}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    GraphBarycenterParams:
      type: object
      x-method: graph-barycenter
      additionalProperties: false
      properties:
        structure: {"type":"string","enum":["shortest-path","adjacency","euclidean","diffusion"],"x-default":"diffusion"}
        diffusionSteps: {"type":"integer","minimum":1,"maximum":1000,"x-default":1}
        epsilon: {"type":"number","minimum":0.004,"x-default":0.03}
        rho: {"type":"number","minimum":1.0E-6}
        tolerance: {"type":"number","minimum":1.0E-14,"maximum":1,"x-default":1.0E-9}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":10000}

    GraphHopperParams:
      type: object
      x-method: graph-hopper
      additionalProperties: false
      properties:
        normalize: {"type":"boolean","x-default":true}

    GraphletParams:
      type: object
      x-method: graphlet
      additionalProperties: false
      properties:
        size: {"type":"integer","minimum":3,"maximum":5,"x-default":4}
        normalize: {"type":"boolean","x-default":true}

    GromovWassersteinParams:
      type: object
      x-method: gromov-wasserstein
      additionalProperties: false
      properties:
        structure: {"type":"string","enum":["shortest-path","adjacency","euclidean","diffusion"],"x-default":"shortest-path"}
        diffusionSteps: {"type":"integer","minimum":1,"maximum":1000,"x-default":1}
        restarts: {"type":"integer","minimum":0,"maximum":10000}
        seed: {"type":"integer","x-default":0}
        tolerance: {"type":"number","minimum":0,"maximum":1,"x-default":1.0E-9}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":10000}
        landmarks: {"type":"integer","minimum":2,"maximum":4096}

    GsirParams:
      type: object
      x-method: gsir
      additionalProperties: false
      properties:
        type: {"type":"integer","minimum":1,"maximum":2,"x-default":1}
        dimensions: {"type":"integer","minimum":1,"maximum":1000}
        epsilonX: {"type":"number","minimum":1.0E-12,"maximum":1000000}
        epsilonY: {"type":"number","minimum":1.0E-12,"maximum":1000000}
        distance: {"type":"string","enum":["sliced-wasserstein","wasserstein","density"],"x-default":"sliced-wasserstein"}
        kernel: {"type":"string","enum":["gaussian","laplacian"],"x-default":"gaussian"}
        rho: {"type":"number","minimum":1.0E-6,"maximum":1000000,"x-default":1.0}
        projections: {"type":"integer","minimum":1,"maximum":100000,"x-default":50}
        seed: {"type":"integer","x-default":0}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    GwAutoencoderParams:
      type: object
      x-method: gw-autoencoder
      additionalProperties: false
      properties:
        dimension: {"type":"integer","minimum":1,"maximum":2048,"x-default":2}
        weight: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.01}
        slicing: {"type":"string","enum":["uniform","energy","max","relation-aware","importance-weighted","random-path","importance-weighted-random-path","distributional"],"x-default":"relation-aware"}
        projections: {"type":"integer","minimum":1,"maximum":100000,"x-default":100}
        layers: {"type":"integer","minimum":0,"maximum":100,"x-default":2}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        nodeEmbedding: {"type":"object","additionalProperties":true}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":256}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    GwGeneratorParams:
      type: object
      x-method: gw-generator
      additionalProperties: false
      properties:
        dimension: {"type":"integer","minimum":1,"maximum":4096}
        noise: {"type":"integer","minimum":1,"maximum":4096,"x-default":32}
        penalty: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        adversary: {"type":"integer","minimum":0,"maximum":1024,"x-default":0}
        layers: {"type":"integer","minimum":0,"maximum":100,"x-default":3}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        slicing: {"type":"string","enum":["uniform","energy","max","relation-aware","importance-weighted","random-path","importance-weighted-random-path","distributional"],"x-default":"relation-aware"}
        projections: {"type":"integer","minimum":1,"maximum":100000,"x-default":100}
        nodeEmbedding: {"type":"object","additionalProperties":true}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":256}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.0}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    HadamardCodeParams:
      type: object
      x-method: hadamard-code
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        match: {"type":"string","enum":["dot","min"],"x-default":"dot"}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":false}

    HausdorffParams:
      type: object
      x-method: hausdorff
      additionalProperties: false
      properties:
        quantile: {"type":"number","minimum":0,"maximum":1,"x-default":1.0}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    InetmfParams:
      type: object
      x-method: inetmf
      additionalProperties: false
      properties:
        landmarks: {"type":"integer","minimum":1,"maximum":1000,"x-default":100}
        seed: {"type":"integer","x-default":0}

    IsomorphismParams:
      type: object
      x-method: isomorphism
      additionalProperties: false
      properties:
        effort: {"type":"integer","minimum":1,"maximum":1.0E15,"x-default":250000000}

    KathParams:
      type: object
      x-method: kath
      additionalProperties: false
      properties:
        selection: {"type":"string","enum":["naive","minhash"],"x-default":"naive"}
        children: {"type":"integer","minimum":1,"maximum":64,"x-default":4}
        depth: {"type":"integer","minimum":0,"maximum":100,"x-default":4}
        hashes: {"type":"integer","minimum":1,"maximum":10000,"x-default":300}
        seed: {"type":"integer","x-default":0}
        normalize: {"type":"boolean","x-default":true}

    KmeansPoolParams:
      type: object
      x-method: kmeans-pool
      additionalProperties: false
      properties:
        size: {"type":"integer","minimum":1,"maximum":10000}
        start: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        seed: {"type":"integer","x-default":0}
        steps: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    LabelAggregateParams:
      type: object
      x-method: label-aggregate
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        match: {"type":"string","enum":["dot","min"],"x-default":"dot"}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":false}

    LaplacianMeanMapParams:
      type: object
      x-method: laplacian-mean-map
      additionalProperties: false
      properties:
        gamma: {"type":"number","minimum":1.0E-100,"x-default":2.0}
        normalize: {"type":"boolean","x-default":true}
        labels: {"type":"string","enum":["none","nodes","wl"],"x-default":"none"}
        iterations: {"type":"integer","minimum":0,"maximum":100,"x-default":2}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    LinearFgwParams:
      type: object
      x-method: linear-fgw
      additionalProperties: false
      properties:
        alpha: {"type":"number","minimum":0,"maximum":1,"x-default":0.5}
        iterations: {"type":"integer","minimum":0,"maximum":20,"x-default":0}
        eta: {"type":"number","minimum":1.0E-6,"x-default":0.1}
        steps: {"type":"integer","minimum":1,"maximum":10000,"x-default":10}
        weighted: {"type":"boolean","x-default":true}
        standardize: {"type":"boolean","x-default":true}
        size: {"type":"integer","minimum":1,"maximum":2000}
        rounds: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}

    LinearWassersteinParams:
      type: object
      x-method: linear-wasserstein
      additionalProperties: false
      properties:
        size: {"type":"integer","minimum":1,"maximum":2000}
        rounds: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    MaxPoolParams:
      type: object
      x-method: max-pool
      additionalProperties: false
      properties:
        nodeEmbedding: {"type":"object","additionalProperties":true}

    MaxSlicedWassersteinParams:
      type: object
      x-method: max-sliced-wasserstein
      additionalProperties: false
      properties:
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        projections: {"type":"integer","minimum":1,"maximum":1000000}
        directions: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        sampling: {"type":"string","enum":["independent","orthogonal","quasi-random"],"x-default":"independent"}
        seed: {"type":"integer","x-default":0}
        steps: {"type":"integer","minimum":0,"maximum":100000,"x-default":30}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    MeanPoolParams:
      type: object
      x-method: mean-pool
      additionalProperties: false
      properties:
        nodeEmbedding: {"type":"object","additionalProperties":true}

    MmdParams:
      type: object
      x-method: mmd
      additionalProperties: false
      properties:
        kernel: {"type":"string","enum":["gaussian","laplacian","energy"],"x-default":"gaussian"}
        bandwidth: {"type":"number","minimum":1.0E-100}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    MorganParams:
      type: object
      x-method: morgan
      additionalProperties: false
      properties:
        radius: {"type":"integer","minimum":0,"maximum":8,"x-default":2}
        counts: {"type":"boolean","x-default":false}
        chirality: {"type":"boolean","x-default":false}

    NeighborhoodHashParams:
      type: object
      x-method: neighborhood-hash
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        bits: {"type":"integer","minimum":2,"maximum":64,"x-default":64}
        countSensitive: {"type":"boolean","x-default":false}
        seed: {"type":"integer","x-default":0}
        match: {"type":"string","enum":["dot","min"],"x-default":"dot"}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":false}

    NeighborhoodWassersteinParams:
      type: object
      x-method: neighborhood-wasserstein
      additionalProperties: false
      properties:
        featureWeight: {"type":"number","minimum":0,"maximum":1000000000,"x-default":1.0}
        degreeWeight: {"type":"number","minimum":0,"maximum":1000000000,"x-default":1.0}
        matching: {"type":"string","enum":["hungarian","chamfer"],"x-default":"hungarian"}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    NestedSubtreeHashParams:
      type: object
      x-method: nested-subtree-hash
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":4}
        scale: {"type":"integer","minimum":1,"maximum":1000000,"x-default":1}
        seed: {"type":"integer","x-default":0}
        normalize: {"type":"boolean","x-default":true}

    NetlsdParams:
      type: object
      x-method: netlsd
      additionalProperties: false
      properties:
        times: {"type":"integer","minimum":2,"maximum":10000,"x-default":250}

    Node2coordsParams:
      type: object
      x-method: node2coords
      additionalProperties: false
      properties:
        patterns: {"type":"integer","minimum":1,"maximum":256,"x-default":2}
        hops: {"type":"integer","minimum":1,"maximum":100,"x-default":1}
        diffusionSteps: {"type":"integer","minimum":1,"maximum":100,"x-default":1}
        epsilon: {"type":"number","minimum":0.004,"maximum":100,"x-default":0.03}
        rho: {"type":"number","minimum":0.001,"maximum":100,"x-default":0.05}
        scalings: {"type":"integer","minimum":1,"maximum":1000,"x-default":20}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":300}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":256}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.05}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.0}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    NspdkParams:
      type: object
      x-method: nspdk
      additionalProperties: false
      properties:
        radius: {"type":"integer","minimum":0,"maximum":10,"x-default":3}
        distance: {"type":"integer","minimum":0,"maximum":20,"x-default":4}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":true}

    NwrGaeParams:
      type: object
      x-method: nwr-gae
      additionalProperties: false
      properties:
        encoder: {"type":"string","enum":["gcn","gin","sage"],"x-default":"gcn"}
        layers: {"type":"integer","minimum":1,"maximum":100,"x-default":4}
        width: {"type":"integer","minimum":2,"maximum":4096,"x-default":64}
        samples: {"type":"integer","minimum":1,"maximum":100,"x-default":5}
        matching: {"type":"string","enum":["hungarian","greedy","chamfer"],"x-default":"hungarian"}
        featureWeight: {"type":"number","minimum":0,"maximum":1000000,"x-default":1.0}
        degreeWeight: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.01}
        neighbourWeight: {"type":"number","minimum":0,"maximum":1000000,"x-default":1.0}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":32}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.005}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    OddStParams:
      type: object
      x-method: odd-st
      additionalProperties: false
      properties:
        radius: {"type":"integer","minimum":1,"maximum":10,"x-default":3}
        lambda: {"type":"number","minimum":0.001,"maximum":10,"x-default":1.0}
        pooled: {"type":"boolean","x-default":false}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":false}

    OtGnnParams:
      type: object
      x-method: ot-gnn
      additionalProperties: false
      properties:
        cost: {"type":"string","enum":["l2","dot","point"],"x-default":"l2"}
        prototypes: {"type":"integer","minimum":1,"maximum":1000,"x-default":10}
        size: {"type":"integer","minimum":1,"maximum":1000,"x-default":10}
        contrast: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.01}
        layers: {"type":"integer","minimum":1,"maximum":100,"x-default":4}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":50}
        dimension: {"type":"integer","minimum":1,"maximum":4096,"x-default":10}
        headWidth: {"type":"integer","minimum":1,"maximum":10000,"x-default":100}
        dropout: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        chemistry: {"type":"boolean","x-default":true}
        task: {"type":"string","enum":["auto","classification","regression"],"x-default":"auto"}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":16}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.002}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":0.03}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.001}
        clip: {"type":"number","minimum":0,"x-default":10.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    PartialGromovWassersteinParams:
      type: object
      x-method: partial-gromov-wasserstein
      additionalProperties: false
      properties:
        mass: {"type":"number","minimum":1.0E-100}
        alpha: {"type":"number","minimum":0,"maximum":1,"x-default":1.0}
        structure: {"type":"string","enum":["shortest-path","adjacency","euclidean","diffusion"],"x-default":"shortest-path"}
        diffusionSteps: {"type":"integer","minimum":1,"maximum":1000,"x-default":1}
        restarts: {"type":"integer","minimum":0,"maximum":10000}
        seed: {"type":"integer","x-default":0}
        tolerance: {"type":"number","minimum":0,"maximum":1,"x-default":1.0E-9}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":10000}

    PartialWassersteinParams:
      type: object
      x-method: partial-wasserstein
      additionalProperties: false
      properties:
        mass: {"type":"number","minimum":1.0E-100}
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        metric: {"type":"string","enum":["euclidean","manhattan","cosine","great-circle"],"x-default":"euclidean"}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    PortraitDivergenceParams:
      type: object
      x-method: portrait-divergence
      additionalProperties: false
      properties: {}

    PropagationParams:
      type: object
      x-method: propagation
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":100,"x-default":4}
        binWidth: {"type":"number","minimum":1.0E-9,"x-default":0.01}
        seed: {"type":"integer","x-default":0}
        normalize: {"type":"boolean","x-default":true}

    PyramidMatchParams:
      type: object
      x-method: pyramid-match
      additionalProperties: false
      properties:
        levels: {"type":"integer","minimum":0,"maximum":30,"x-default":4}
        normalize: {"type":"boolean","x-default":true}
        labels: {"type":"string","enum":["none","nodes","wl"],"x-default":"none"}
        iterations: {"type":"integer","minimum":0,"maximum":100,"x-default":2}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    RandomWalkParams:
      type: object
      x-method: random-walk
      additionalProperties: false
      properties:
        decay: {"type":"number","minimum":1.0E-100,"maximum":1,"x-default":0.01}
        steps: {"type":"integer","minimum":0,"maximum":10000}
        normalize: {"type":"boolean","x-default":true}

    ReturnProbabilityParams:
      type: object
      x-method: return-probability
      additionalProperties: false
      properties:
        steps: {"type":"integer","minimum":1,"maximum":1000,"x-default":50}
        selfLoops: {"type":"boolean","x-default":true}

    RgmParams:
      type: object
      x-method: rgm
      additionalProperties: false
      properties:
        levels: {"type":"integer","minimum":0,"maximum":30,"x-default":4}
        repeats: {"type":"integer","minimum":1,"maximum":10000,"x-default":1}
        scale: {"type":"number","minimum":1.0E-100,"x-default":1.0}
        masses: {"type":"boolean","x-default":false}
        seed: {"type":"integer","x-default":0}
        normalize: {"type":"boolean","x-default":true}
        labels: {"type":"string","enum":["none","nodes","wl"],"x-default":"none"}
        iterations: {"type":"integer","minimum":0,"maximum":100,"x-default":2}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    RotationInvariantSgwParams:
      type: object
      x-method: rotation-invariant-sgw
      additionalProperties: false
      properties:
        projections: {"type":"integer","minimum":1,"maximum":1000000}
        directions: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        sampling: {"type":"string","enum":["independent","orthogonal","quasi-random"],"x-default":"independent"}
        seed: {"type":"integer","x-default":0}
        precision: {"type":"number","minimum":1.0E-9,"maximum":1}
        steps: {"type":"integer","minimum":0,"maximum":100000,"x-default":30}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SemiRelaxedGromovWassersteinParams:
      type: object
      x-method: semi-relaxed-gromov-wasserstein
      additionalProperties: false
      properties:
        alpha: {"type":"number","minimum":0,"maximum":1,"x-default":1.0}
        structure: {"type":"string","enum":["shortest-path","adjacency","euclidean","diffusion"],"x-default":"shortest-path"}
        diffusionSteps: {"type":"integer","minimum":1,"maximum":1000,"x-default":1}
        restarts: {"type":"integer","minimum":0,"maximum":10000}
        seed: {"type":"integer","x-default":0}
        tolerance: {"type":"number","minimum":0,"maximum":1,"x-default":1.0E-9}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":10000}

    ShortenedHadamardCodeParams:
      type: object
      x-method: shortened-hadamard-code
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        bits: {"type":"integer","minimum":8,"maximum":4096,"x-default":64}
        fieldBits: {"type":"integer","minimum":2,"maximum":32,"x-default":3}
        alphabet: {"type":"array","items":{"type":["string","integer"]}}
        edgeLabels: {"type":"boolean","x-default":false}
        edgeAlphabet: {"type":"array","items":{"type":["string","integer"]}}
        seed: {"type":"integer","x-default":0}
        match: {"type":"string","enum":["dot","min"],"x-default":"dot"}
        normalize: {"type":"boolean","x-default":true}

    ShortestPathParams:
      type: object
      x-method: shortest-path
      additionalProperties: false
      properties:
        nodeLabels: {"type":"boolean","x-default":true}
        normalize: {"type":"boolean","x-default":true}

    SimplexEmbeddingParams:
      type: object
      x-method: simplex-embedding
      additionalProperties: false
      properties:
        map: {"type":"string","enum":["softmax","sem","arcface-dct","arcface-pe"],"x-default":"softmax"}
        temperature: {"type":"number","minimum":1.0E-100}
        blocks: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":2}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SinkhornParams:
      type: object
      x-method: sinkhorn
      additionalProperties: false
      properties:
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        metric: {"type":"string","enum":["euclidean","manhattan","cosine","great-circle"],"x-default":"euclidean"}
        epsilon: {"type":"number","minimum":1.0E-200}
        tolerance: {"type":"number","minimum":1.0E-14,"maximum":1,"x-default":1.0E-9}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":10000}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SinkhornDivergenceParams:
      type: object
      x-method: sinkhorn-divergence
      additionalProperties: false
      properties:
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        metric: {"type":"string","enum":["euclidean","manhattan","cosine","great-circle"],"x-default":"euclidean"}
        epsilon: {"type":"number","minimum":1.0E-200}
        tolerance: {"type":"number","minimum":1.0E-14,"maximum":1,"x-default":1.0E-9}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":10000}
        entropy: {"type":"boolean","x-default":true}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SinkhornUnbalancedParams:
      type: object
      x-method: sinkhorn-unbalanced
      additionalProperties: false
      properties:
        rho: {"type":"number","minimum":1.0E-100,"x-default":1.0}
        penalties: {"type":"boolean","x-default":false}
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        metric: {"type":"string","enum":["euclidean","manhattan","cosine","great-circle"],"x-default":"euclidean"}
        epsilon: {"type":"number","minimum":1.0E-200}
        tolerance: {"type":"number","minimum":1.0E-14,"maximum":1,"x-default":1.0E-9}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":10000}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SlicedGromovWassersteinParams:
      type: object
      x-method: sliced-gromov-wasserstein
      additionalProperties: false
      properties:
        slicing: {"type":"string","enum":["uniform","energy","max","relation-aware","importance-weighted","random-path","importance-weighted-random-path","distributional"],"x-default":"uniform"}
        projections: {"type":"integer","minimum":1,"maximum":1000000}
        directions: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        sampling: {"type":"string","enum":["independent","orthogonal","quasi-random"],"x-default":"independent"}
        seed: {"type":"integer","x-default":0}
        precision: {"type":"number","minimum":1.0E-9,"maximum":1}
        concentration: {"type":"number","minimum":0,"maximum":1000000000,"x-default":50.0}
        law: {"type":"string","enum":["power-spherical","von-mises-fisher"],"x-default":"power-spherical"}
        temperature: {"type":"number","minimum":1.0E-100,"x-default":1.0}
        groups: {"type":"integer","minimum":1,"maximum":1000000,"x-default":1}
        steps: {"type":"integer","minimum":0,"maximum":100000,"x-default":10}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SlicedWassersteinParams:
      type: object
      x-method: sliced-wasserstein
      additionalProperties: false
      properties:
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        projections: {"type":"integer","minimum":1,"maximum":1000000}
        directions: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        sampling: {"type":"string","enum":["independent","orthogonal","quasi-random"],"x-default":"independent"}
        seed: {"type":"integer","x-default":0}
        precision: {"type":"number","minimum":1.0E-9,"maximum":1}
        controlVariate: {"type":"string","enum":["none","lower","upper","centered"],"x-default":"none"}
        coefficient: {"type":"string","enum":["least-squares","paper","one","unbiased"],"x-default":"least-squares"}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SlicedWassersteinEmbeddingParams:
      type: object
      x-method: sliced-wasserstein-embedding
      additionalProperties: false
      properties:
        projections: {"type":"integer","minimum":1,"maximum":1000000}
        directions: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        sampling: {"type":"string","enum":["independent","orthogonal","quasi-random"],"x-default":"independent"}
        seed: {"type":"integer","x-default":0}
        quantiles: {"type":"integer","minimum":1,"maximum":100000}
        quantileRule: {"type":"string","enum":["bin-mean","interpolated"],"x-default":"bin-mean"}
        reference: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SphericalAutoencoderParams:
      type: object
      x-method: spherical-autoencoder
      additionalProperties: false
      properties:
        dimension: {"type":"integer","minimum":2,"maximum":2048,"x-default":3}
        weight: {"type":"number","minimum":0,"maximum":1000000,"x-default":10.0}
        projections: {"type":"integer","minimum":1,"maximum":100000,"x-default":100}
        layers: {"type":"integer","minimum":0,"maximum":100,"x-default":2}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        nodeEmbedding: {"type":"object","additionalProperties":true}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":256}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    SphericalDensityParams:
      type: object
      x-method: spherical-density
      additionalProperties: false
      properties:
        blocks: {"type":"integer","minimum":1,"maximum":1000,"x-default":24}
        components: {"type":"integer","minimum":1,"maximum":10000,"x-default":32}
        projections: {"type":"integer","minimum":1,"maximum":100000,"x-default":100}
        coordinates: {"type":"string","enum":["unit-vectors","latitude-longitude","directions"]}
        nodeEmbedding: {"type":"object","additionalProperties":true}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":1024}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.1}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":0.1}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.0}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    SphericalSlicedWassersteinParams:
      type: object
      x-method: spherical-sliced-wasserstein
      additionalProperties: false
      properties:
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        projections: {"type":"integer","minimum":1,"maximum":1000000}
        directions: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        seed: {"type":"integer","x-default":0}
        precision: {"type":"number","minimum":1.0E-9,"maximum":1}
        coordinates: {"type":"string","enum":["unit-vectors","latitude-longitude","directions"]}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SphericalSslParams:
      type: object
      x-method: spherical-ssl
      additionalProperties: false
      properties:
        weight: {"type":"number","minimum":0,"maximum":1000000,"x-default":20.0}
        projections: {"type":"integer","minimum":1,"maximum":100000,"x-default":100}
        layers: {"type":"integer","minimum":1,"maximum":100,"x-default":2}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        dimension: {"type":"integer","minimum":2,"maximum":2048,"x-default":10}
        drop: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        jitter: {"type":"number","minimum":0,"maximum":100,"x-default":0.1}
        stretch: {"type":"number","minimum":0,"maximum":1,"x-default":0.0}
        imageWidth: {"type":"integer","minimum":0,"maximum":100000,"x-default":0}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":30}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":128}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    SphericalTreeSlicedWassersteinParams:
      type: object
      x-method: spherical-tree-sliced-wasserstein
      additionalProperties: false
      properties:
        variant: {"type":"string","enum":["plain","spatial"],"x-default":"plain"}
        p: {"type":"number","minimum":1,"maximum":20,"x-default":1.0}
        trees: {"type":"integer","minimum":1,"maximum":1000000}
        lines: {"type":"integer","minimum":1,"maximum":1000,"x-default":4}
        roots: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        directions: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        seed: {"type":"integer","x-default":0}
        precision: {"type":"number","minimum":1.0E-9,"maximum":1}
        delta: {"type":"number","minimum":0,"maximum":1.0E12}
        coordinates: {"type":"string","enum":["unit-vectors","latitude-longitude","directions"]}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    SphericalVariationalParams:
      type: object
      x-method: spherical-variational
      additionalProperties: false
      properties:
        concentration: {"type":"number","minimum":0,"maximum":1000000,"x-default":10.0}
        family: {"type":"string","enum":["flow","power-spherical"],"x-default":"flow"}
        langevinSteps: {"type":"integer","minimum":1,"maximum":1000,"x-default":20}
        stepSize: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":0.1}
        blocks: {"type":"integer","minimum":1,"maximum":1000,"x-default":6}
        components: {"type":"integer","minimum":1,"maximum":10000,"x-default":5}
        projections: {"type":"integer","minimum":1,"maximum":100000,"x-default":100}
        coordinates: {"type":"string","enum":["unit-vectors","latitude-longitude","directions"]}
        nodeEmbedding: {"type":"object","additionalProperties":true}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":300}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":256}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.05}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":0.1}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.0}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    SubgraphParams:
      type: object
      x-method: subgraph
      additionalProperties: false
      properties:
        induced: {"type":"boolean","x-default":false}
        effort: {"type":"integer","minimum":1,"maximum":1.0E15,"x-default":250000000}

    SubsetSemiSupervisedParams:
      type: object
      x-method: subset-semi-supervised
      additionalProperties: false
      properties:
        capacity: {"type":"number","minimum":1,"maximum":1000000,"x-default":2.0}
        weight: {"type":"number","minimum":0,"maximum":1000000,"x-default":1.0}
        layers: {"type":"integer","minimum":1,"maximum":100,"x-default":2}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        dimension: {"type":"integer","minimum":2,"maximum":2048,"x-default":64}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":100}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":512}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    SubsetWassersteinParams:
      type: object
      x-method: subset-wasserstein
      additionalProperties: false
      properties:
        cap: {"type":"number","minimum":0,"x-default":2.0}
        scaleMasses: {"type":"boolean","x-default":true}
        solver: {"type":"string","enum":["exact","entropic","proximal"],"x-default":"exact"}
        steps: {"type":"integer","minimum":1,"maximum":10000,"x-default":20}
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        metric: {"type":"string","enum":["euclidean","manhattan","cosine","great-circle"],"x-default":"euclidean"}
        epsilon: {"type":"number","minimum":1.0E-200}
        tolerance: {"type":"number","minimum":1.0E-14,"maximum":1,"x-default":1.0E-9}
        maxIterations: {"type":"integer","minimum":1,"maximum":1000000000,"x-default":10000}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    TotalVariationParams:
      type: object
      x-method: total-variation
      additionalProperties: false
      properties:
        histogram: {"type":"object","additionalProperties":true}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    TreeJeffreyParams:
      type: object
      x-method: tree-jeffrey
      additionalProperties: false
      properties:
        tree: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        histogram: {"type":"object","additionalProperties":true}
        smoothing: {"type":"number","minimum":0,"x-default":0.0}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    TreeSlicedWassersteinParams:
      type: object
      x-method: tree-sliced-wasserstein
      additionalProperties: false
      properties:
        variant: {"type":"string","enum":["db-tsw","tsw-sl","spatial","circular","circular-r0"],"x-default":"db-tsw"}
        p: {"type":"number","minimum":1,"maximum":20,"x-default":1.0}
        trees: {"type":"integer","minimum":1,"maximum":1000000}
        lines: {"type":"integer","minimum":1,"maximum":1000,"x-default":4}
        roots: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        directions: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        seed: {"type":"integer","x-default":0}
        precision: {"type":"number","minimum":1.0E-9,"maximum":1}
        delta: {"type":"number","minimum":0,"maximum":1.0E12,"x-default":10.0}
        center: {"type":"array","items":{"type":"number"}}
        spread: {"type":"number","minimum":0,"x-default":0.1}
        orthogonal: {"type":"boolean","x-default":false}
        radius: {"type":"number","minimum":0,"x-default":0.01}
        gamma: {"type":"number","minimum":0,"x-default":1.0}
        degree: {"type":"integer","minimum":1,"maximum":9,"x-default":3}
        monomials: {"type":"boolean","x-default":false}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    TreeWassersteinParams:
      type: object
      x-method: tree-wasserstein
      additionalProperties: false
      properties:
        tree: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        histogram: {"type":"object","additionalProperties":true}
        trees: {"type":"integer","minimum":1,"maximum":1000000}
        seed: {"type":"integer","x-default":0}
        precision: {"type":"number","minimum":1.0E-9,"maximum":1}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    TwdSimclrParams:
      type: object
      x-method: twd-simclr
      additionalProperties: false
      properties:
        tau: {"type":"number","minimum":0.001,"x-default":0.07}
        map: {"type":"string","enum":["softmax","sem","arcface-dct","arcface-pe","arcface"],"x-default":"arcface-dct"}
        temperature: {"type":"number","minimum":0.001}
        blocks: {"type":"integer","minimum":1,"maximum":2048,"x-default":8}
        clusters: {"type":"integer","minimum":0,"maximum":2048,"x-default":0}
        tree: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        jeffrey: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.1}
        layers: {"type":"integer","minimum":1,"maximum":100,"x-default":2}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        dimension: {"type":"integer","minimum":2,"maximum":2048,"x-default":64}
        drop: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        jitter: {"type":"number","minimum":0,"maximum":100,"x-default":0.1}
        stretch: {"type":"number","minimum":0,"maximum":1,"x-default":0.0}
        imageWidth: {"type":"integer","minimum":0,"maximum":100000,"x-default":0}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":30}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":48}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":1.0E-4}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    TwdSimsiamParams:
      type: object
      x-method: twd-simsiam
      additionalProperties: false
      properties:
        map: {"type":"string","enum":["softmax","sem","arcface-dct","arcface-pe","arcface"],"x-default":"arcface-dct"}
        temperature: {"type":"number","minimum":0.001}
        blocks: {"type":"integer","minimum":1,"maximum":2048,"x-default":8}
        clusters: {"type":"integer","minimum":0,"maximum":2048,"x-default":0}
        tree: {"type":"array","items":{"items":{"type":"number"},"type":"array"}}
        jeffrey: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.1}
        layers: {"type":"integer","minimum":1,"maximum":100,"x-default":2}
        width: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        dimension: {"type":"integer","minimum":2,"maximum":2048,"x-default":64}
        drop: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        jitter: {"type":"number","minimum":0,"maximum":100,"x-default":0.1}
        stretch: {"type":"number","minimum":0,"maximum":1,"x-default":0.0}
        imageWidth: {"type":"integer","minimum":0,"maximum":100000,"x-default":0}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":30}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":48}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"sgd"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.03}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":1.0}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":5.0E-5}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.0}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    VertexHistogramParams:
      type: object
      x-method: vertex-histogram
      additionalProperties: false
      properties:
        normalize: {"type":"boolean","x-default":true}

    WassersteinParams:
      type: object
      x-method: wasserstein
      additionalProperties: false
      properties:
        p: {"type":"number","minimum":1,"maximum":20,"x-default":2.0}
        metric: {"type":"string","enum":["euclidean","manhattan","cosine","great-circle"],"x-default":"euclidean"}
        maxIterations: {"type":"integer","minimum":1}
        gap: {"type":"number","minimum":0,"maximum":1,"x-default":0.0}
        nodeEmbedding: {"type":"object","additionalProperties":true}

    WassersteinDotParams:
      type: object
      x-method: wasserstein-dot
      additionalProperties: false
      properties:
        nodeEmbedding: {"type":"object","additionalProperties":true}

    WlDdkParams:
      type: object
      x-method: wl-ddk
      additionalProperties: false
      properties:
        radius: {"type":"integer","minimum":1,"maximum":10,"x-default":2}
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        lambda: {"type":"number","minimum":0.001,"maximum":10,"x-default":1.0}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":false}

    WlNsDdkParams:
      type: object
      x-method: wl-ns-ddk
      additionalProperties: false
      properties:
        radius: {"type":"integer","minimum":1,"maximum":10,"x-default":2}
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":false}

    WlOptimalAssignmentParams:
      type: object
      x-method: wl-optimal-assignment
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":true}

    WlPropagationParams:
      type: object
      x-method: wl-propagation
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}

    WlSubtreeParams:
      type: object
      x-method: wl-subtree
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        normalize: {"type":"boolean","x-default":true}
        edgeLabels: {"type":"boolean","x-default":true}

    WormholeParams:
      type: object
      x-method: wormhole
      additionalProperties: false
      properties:
        target: {"type":"string","enum":["wasserstein","manhattan","gromov-wasserstein"],"x-default":"wasserstein"}
        epsilon: {"type":"number","minimum":1.0E-100}
        maxPoints: {"type":"integer","minimum":1,"maximum":4096,"x-default":128}
        width: {"type":"integer","minimum":1,"maximum":1024,"x-default":32}
        blocks: {"type":"integer","minimum":0,"maximum":32,"x-default":2}
        heads: {"type":"integer","minimum":1,"maximum":64,"x-default":4}
        hidden: {"type":"integer","minimum":1,"maximum":4096,"x-default":64}
        decoderWeight: {"type":"number","minimum":0,"maximum":1000000,"x-default":1.0}
        decoderEpsilon: {"type":"number","minimum":0.001,"maximum":10,"x-default":0.5}
        decoderPoints: {"type":"integer","minimum":1,"maximum":4096}
        nodeEmbedding: {"type":"object","additionalProperties":true}
        epochs: {"type":"integer","minimum":0,"maximum":1000000,"x-default":30}
        batchSize: {"type":"integer","minimum":1,"maximum":100000,"x-default":16}
        optimizer: {"type":"string","enum":["adam","sgd"],"x-default":"adam"}
        rate: {"type":"number","minimum":0,"maximum":1000000000,"x-default":0.001}
        annealing: {"type":"number","minimum":1.0E-9,"maximum":1,"x-default":0.1}
        weightDecay: {"type":"number","minimum":0,"maximum":1000000,"x-default":0.0}
        clip: {"type":"number","minimum":0,"x-default":0.0}
        validationShare: {"type":"number","minimum":0,"maximum":0.9,"x-default":0.1}
        patience: {"type":"integer","minimum":0,"maximum":1000000,"x-default":50}
        seed: {"type":"integer","x-default":0}

    WwlParams:
      type: object
      x-method: wwl
      additionalProperties: false
      properties:
        iterations: {"type":"integer","minimum":0,"maximum":1000,"x-default":3}
        edgeLabels: {"type":"boolean","x-default":false}

    XnetmfParams:
      type: object
      x-method: xnetmf
      additionalProperties: false
      properties:
        landmarks: {"type":"integer","minimum":1,"maximum":1000,"x-default":100}
        seed: {"type":"integer","x-default":0}
