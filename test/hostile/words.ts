// What the mutator puts into each language: its punctuation, and the forms that our writers never use.
const words = (text) => text.trim().split(/ {2,}|\n\s*/);

export const JSON_WORDS = words(String.raw`
  {  }  [  ]  ,  :  "  {}  []  "a":1,  "@type"  "value"  "piqi_type"  "[jsontest.parts]"  "NaN"  "-Infinity"  "1e3"
  "1.0"  1.0e1  " 1"  "AQ=="  "-_8"  "0001-01-01T00:00:00Z"  "9999-12-31T23:59:60+23:59"  "-0.000000001s"  "a,b.cD"
  "315576000001s"  "t/google.protobuf.Any"  "t/google.protobuf.Value"  "t/google.protobuf.Empty"  "station/report"
  "piqi-any"  "protobuf"  "json"  "xml"  "piq"  "type"  "extra":{"piqi_type":"piqi-any","type":"int","json":1},
`);

export const XML_WORDS = words(String.raw`
  <  >  </  />  <a/>  <a>  </a>  <item>  </item>  <value>  </value>  &amp;  &#0;  &#13;  &#xD800;  &#x10FFFF;  &#32;
  &a;  &  <![CDATA[  ]]>  <![CDATA[ x ]]>  <!--  -->  <!-- c -->  <?a b?>  <?xml version="1.0" encoding="latin1"?>
  <!DOCTYPE a [<!ENTITY a "b">]>  a="b"  xmlns="a"  a:b  item  type  protobuf  json  xml  piq  <piqi-type>piqi-any</piqi-type>
`);

export const TEXTPROTO_WORDS = words(String.raw`
  {  }  <  >  [  ]  :  ,  ;  #  -  '  "  {}  []  [1, 2]  [{}, <>]  'a' "b"  1f  1.5F  017  08  0X1f  -nan  infinity  t
  True  key  value  legacy: 1  legacy { a: [b] }  [text.priority]: 1  [text.appendix] {}  [text.Coin] {}  Cover
  [text.Key.item] {}  bag { [text.Coin] { worth: 1 } }  [a.b/text.Doc] {}  [a/google.protobuf.Any] {}  %2F  12: 1
  type_url: "a/text.Doc"  value: "\x50\x01"  \a  \?  \400  \303\251
`);

export const PIQ_WORDS = words(String.raw`
  [  ]  (  )  .  :  ,  *  %  #  "  []  ()  # text  % note  .a  .a.b  .a*  (.a)  (.a 1 2)  (:int)  :int  :string  0b1_0
  0.nan  0.inf  -0.inf  1_000  0xf_f  :station/report  :station/sky.rain  :zoo/animal  :piqi-any  (:station/cloud)
  .extra  .cub*  .near  .previous  .samples  .again  .feet  .fish  (json {"a": 1})  (xml <value>1</value>)  json  xml
`);

export const PIQI_WORDS = words(String.raw`
  [  ]  (  )  .  *  %  "  []  record  variant  enum  alias  list  field  option  name  type  code  default  optional
  repeated  required  import  include  extend  override  function  input  output  error  module  typedef  int  uint
  float32  bool  string  binary  piqi-any  station  units/measures  .code 1  .code 19000  .default 1  .default []
  .default.clear  .optional  .repeated  .protobuf-packed  .piqi-type.int  .protobuf-type "sint32"  .json-name "a"
  .protobuf-wire-type.fixed32  .protobuf-name "a"  .piq-alias a  .piq-flag-default 1  .getopt-letter a  .custom-field a
  .piq-format.word  .piq-allow-unnesting  .include [ .module station ]  .alias [ .name a .type a ]  .module a
  .extend [ .field span.from .override .with.type int ]  .extend [ .option sky.rain .with.code 1 ]
`);

export const PROTO_WORDS = words(String.raw`
  {  }  [  ]  (  )  <  >  ;  ,  .  =  -  +  :  /  "  '  //  /*  */  /* c */  // c  /**/  message  enum  service  rpc
  oneof  extend  group  map  option  optional  repeated  required  reserved  extensions  to  max  stream  returns
  import  public  weak  package  syntax  edition  export  local  default  1.5e3  0x1F  017  "a" 'b'  [a.b/c.D] {}
  option (a).b = { c <d: [1, {e: -inf}];>, [f]: 'g' };  [(a) = 1, b = -c]  optional group G = 1 {}  .a.B
`);

export const ARGUMENT_WORDS = words(String.raw`
  [  ]  []  -  --  =  @  @a  "  "a"  -t  -tl  -c  -p  --a.b  .a  --name=  --cub  --extra  --home.near  0.nan  1e+3
`);
