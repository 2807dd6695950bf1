import * as wkt from "@bufbuild/protobuf/wkt";
import { file_buf_validate_validate } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";

/** The imports that need no file: the well-known types and protovalidate. */
export const BUILT_IN: ReadonlyMap<string, wkt.FileDescriptorProto> = new Map(
  [
    wkt.file_google_protobuf_any,
    wkt.file_google_protobuf_api,
    wkt.file_google_protobuf_descriptor,
    wkt.file_google_protobuf_duration,
    wkt.file_google_protobuf_empty,
    wkt.file_google_protobuf_field_mask,
    wkt.file_google_protobuf_source_context,
    wkt.file_google_protobuf_struct,
    wkt.file_google_protobuf_timestamp,
    wkt.file_google_protobuf_type,
    wkt.file_google_protobuf_wrappers,
    wkt.file_google_protobuf_compiler_plugin,
    wkt.file_google_protobuf_cpp_features,
    wkt.file_google_protobuf_go_features,
    wkt.file_google_protobuf_java_features,
    file_buf_validate_validate,
  ].map(({ proto }) => [proto.name, proto]),
);

/** Widely imported files that declare nothing but options. A schema can be read without them. */
export const ONLY_OPTIONS =
  /^(google\/api\/(annotations|client|field_behavior|field_info|resource|routing|visibility)|(protoc-gen-openapiv2\/options\/annotations)|gogoproto\/gogo)\.proto$/;
