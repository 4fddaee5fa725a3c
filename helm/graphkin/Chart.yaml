apiVersion: v2
name: graphkin
description: Graph and point-set similarity over HTTP
type: application
version: 0.1.0
appVersion: "0.1.0"
kubeVersion: ">=1.26.0-0"
