"""The words that people put in headers and cells, in the languages that spreadsheets come in.

A name that is not here is not lost: a column of numbers that nobody recognises raises a warning.
In the lists by role, "|" parts the surer names from the less sure.
"""

CAPACITY = """
capacity capacities cap caps capac kapazität kapazitaet kapazitäten capacité capacidad capacidade
capacità capaciteit kapacitet kapasitet kapasiteetti kapacita kapacitás capacitate kapasite
kapasitas przepustowość pojemność propustnost caurlaidība pralaidumas
пропускнаяспособность ёмкость пропускназдатність
χωρητικότητα 容量 용량 sứcchứa السعة سعة ظرفیت קיבולת क्षमता ความจุ
"""
_LABEL = "label | name nom nombre nome naam namn navn nazwa název bezeichnung название 名称 名前"
_STATUS = """status initialstatus zustand état statut estado stato статус состояние 状态 状態 stav
    stan tila durum állapot stare κατάσταση 상태 situação"""
_UPGRADES = {
    "upgrade_cost": "upgradecost upgradeprice expansioncost reinforcementcost ausbaukosten",
    "upgrade_limit": "upgradelimit maxupgrade upgrademax expansionlimit maxexpansion",
}

EDGE_ROLES = {
    "from": """from von de desde da van fra från od z от из з από 起点 始点 起點 출발 출발지 من |
        source src tail origin orig upstream quelle origine origen origem départ partenza herkunft
        bron początek źródło откуда начало источник αρχή αφετηρία kaynak mistä honnan asal dari
        出発地 出发地 fbus | start begin init initial sender anfang inicio inode""",
    "to": """to nach vers hasta para naar til till do до в προς 终点 終点 終點 도착 도착지 إلى |
        target dst dest destination head sink tgt downstream ziel senke destino destinazione arrivée
        arrivo cible bestemming koniec cel куда конец τέλος προορισμός hedef mihin hová tujuan ke
        目的地 到着地 tbus | end finish term terminal receiver ende fin fim bis jnode""",
    "capacity": f"""{CAPACITY} | maxcapacity maximumcapacity capacitymax | | max maximum maxflow
        maximumflow flowmax upper upperbound ub limit flowlimit bandwidth bandbreite bw throughput
        durchsatz ratea rating qmax débitmax caudalmáximo vazãomáxima 带宽 帯域 | weight value""",
    "reverse": """reverse reversecapacity capacityreverse reversecap revcap backwardcapacity
        backcapacity capacityback capacitybackward""",
    "min": """min minimum minflow minimumflow flowmin mincapacity minimumcapacity capacitymin mincap
        lower lowerbound lowerlimit lb untergrenze mínimo""",
    "gain": "gain gainfactor multiplier",
    "cost": """cost unitcost costperunit kosten stückkosten coût coûtunitaire costo coste custo
        koszt kostnad maliyet стоимость κόστος 费用 成本 コスト 費用 비용""",
    "flow": """flow fluss flux flujo fluxo flusso przepływ поток | currentflow actualflow
        measuredflow flowrate ship shipped""",
    "mtbf": "mtbf",
    "mttr": "mttr",
    **_UPGRADES,
    "label": f"{_LABEL} | edgename linkname pipename roadname linename pipe road street",
    "two_way": """twoway bidirectional undirected bothways istwoway beidseitig bidirektional
        bidirectionnel doublesens bidireccional bidirecional 双向""",
    "one_way": "oneway directed isoneway isdirected einbahn sensunique 单向",
    "direction": "direction richtung sens dirección sentido direção kierunek 方向 | type edgetype",
    "open": f"""{_STATUS} inservice active enabled open isopen isactive available operational
        online brstatus inbetrieb aktiv enservice""",
    "closed": "closed isclosed outofservice disabled failed inactive blocked gesperrt außerbetrieb",
    "unit": "unit units capacityunit capacityunits einheit unité unidad unidade jednostka 单位",
}

SUPPLY = "supply angebot offre oferta offerta aanbod podaż предложение προσφορά 供给 供应 供給"
DEMAND = """demand bedarf nachfrage demande demanda domanda vraag popyt zapotrzebowanie спрос
    потребность ζήτηση 需求 需要 수요"""
NODE_ROLES = {
    "node": """id node nodeid nodes vertex bus knoten noeud nœud nodo nó węzeł узел κόμβος 节点 |
        code key nodename station junction site city town location place ort stadt ville ciudad""",
    "node_label": _LABEL,
    "x": "x xcoord xcoordinate posx easting | longitude lon lng long",
    "y": "y ycoord ycoordinate posy",
    "north": "northing | latitude lat",
    "node_capacity": f"{CAPACITY} nodecapacity maxcapacity | throughput maxthroughput durchsatz",
    "supply": f"""{SUPPLY} supplies supplydemand | production generation produktion erzeugung
        producción produção yield maximumdelivery maxdelivery""",
    "demand": f"{DEMAND} | consumption verbrauch consommation consumo requirement",
    "role": "role terminal | type kind nodetype",
    "commodity": "commodity",
    "mix": "mix",
    "priority": "priority priorität priorité prioridad prioridade priorità priorytet приоритет",
    "node_mtbf": "mtbf",
    "node_mttr": "mttr",
    **{f"node_{role}": names for role, names in _UPGRADES.items()},
    "node_unit": "unit units einheit unité unidad",
}

# Words that say what an end is, as in "from node" or "target_id".
END_WORDS = """node vertex bus station city point junction site id no number code name knoten ort
    nodo noeud"""
# Beside one of these a quantity's name means something else: spare capacity, or a demand's zone.
OTHER_SENSE = """residual spare remaining used unused free cost price utilisation utilization factor
    ratio percent pct rev reverse back backward min minimum lower unit units source note notes zone
    id type category pattern growth unmet share priority date year"""

# A column with one of these words in its name cannot bear on a maximum flow.
HARMLESS = """
used bottleneck gives takes peripheries
id ids uid uuid guid fid oid objectid gid osmid key code ref no nr num number index idx row serial
name label title description desc comment comments note notes remark remarks tag tags url
length len distance dist km mi miles metres meters perimeter area elevation elev altitude height
depth slope grade gradient diameter diam dia dn radius thickness roughness pressure temperature
year years date built laid installed constructed commissioned opened age created updated modified
time duration minutes hours latency delay ping rtt speed kmh mph velocity
material owner operator class category type kind group region zone district county country province
address postcode zip population pop inhabitants households
voltage kv resistance reactance impedance susceptance ohm frequency
x y z lat lon lng long latitude longitude easting northing coord coordinates pos position geometry
geom wkt shape color colour size style font fontsize penwidth opacity alpha rgb r g
degree betweenness closeness centrality pagerank modularity cluster community component level layer
länge laenge entfernung strecke baujahr jahr datum durchmesser nennweite höhe werkstoff einwohner
bemerkung kommentar nummer zeit dauer fahrzeit spannung
longueur année diamètre matériau commentaire remarque durée temps numéro tension
longitud distancia año fecha diámetro población comentario tiempo comprimento ano população
lunghezza distanza anno popolazione lengte afstand jaar inwoners längd år pituus vuosi
długość odległość rok średnica ludność délka uzunluk mesafe yıl hossz
длина расстояние год дата диаметр население номер время μήκος απόσταση έτος
长度 距离 年份 编号 序号 备注 人口 直径 長さ 距離 延長 番号 備考 길이 거리
"""
# Unless one of these stands beside it, as in "number of lanes" or "loss per km".
BEARING = """
lanes lane circuits cables tracks parallel count pipes lines flow loss losses leakage efficiency
gain factor derating multiplier limit bound rate rating load max maximum min minimum closed open
status service active cost price toll supply demand capacity cap bandwidth throughput link of per
port pro par por
"""
# At the end of a name these are harmless, whatever stands before them.
HEADS = "id uid code name time date year length distance diameter voltage"
ROAD_SPEEDS = "speedlimit maxspeed maximumspeed freespeed freeflowspeed"
# A lone column of these was never taken for the capacity.
OTHER_MEASURES = ("length", "distance", "dist", "time", "duration", "year", "diameter", "price")

# What a number in a title counts, where it is no part of the network.
NUMBERED = "table example figure fig problem exercise case test version network graph sheet"
TOTALS = """total totals sum grandtotal subtotal summe gesamt insgesamt somme totale totaal suma
    soma razem итого всего σύνολο toplam 合计 总计 合計 小計 합계"""
OBJECTIVES = """maximumflow maxflow objective totalflow totalcost mincost minimumcost z flow
    zielfunktion zielwert objectif objetivo"""
SOURCES = "source sources src quelle origin start from fuente fonte bron источник s"
SINKS = "sink sinks dst senke ziel destination target end to puits sumidero destino сток t"

YES = """yes y true t 1 x ja oui si sí sim tak да wahr vrai verdadero 是 ano kyllä evet igen da ya
    ναι はい 예 ✓ ✔ ☑ ✅"""
NO = """no n false f 0 nein non não nie nee нет falsch faux falso 否 ne nej nei ei hayır nem nu
    tidak όχι いいえ 아니오 ✗ ✘ ☐ ❌"""
STATUS = f"{_STATUS} läge toestand betrieb availability"
BOTH_WAYS = "undirected twoway 2way both bothways bidirectional mutual b beide <-> ↔"
FORWARD = "directed oneway 1way forward unidirectional ft -> →"
BACKWARD = "backward reverse reversed tf <- ←"
COMPASS = """n s e w ne nw se sw nb sb eb wb north south east west northbound southbound eastbound
    westbound"""
OPEN = """open opened active inservice on online up ok operational operating enabled available
    existing inuse normal live offen geöffnet aktiv inbetrieb ouvert ouverte actif enservice abierto
    abierta activo aberto aberta ativo aperto attivo czynny otwarty открыт 运行 开启"""
CLOSED = """closed shut inactive outofservice out off offline down failed broken blocked disabled
    unavailable abandoned decommissioned retired removed geschlossen gesperrt inaktiv außerbetrieb
    stillgelegt fermé fermée inactif horsservice cerrado cerrada inactivo fueradeservicio fechado
    fechada inativo chiuso gesloten zamknięty nieczynny закрыт 关闭 停运 outoforder notinuse
    notinservice notworking shutdown burst collapsed defekt ausgefallen enpanne averiado stängd
    stengt lukket suljettu kapalı buitendienst fuoriservizio отключен 故障 閉鎖 通行止め"""
# Neither open nor closed for certain, but a sign that their column is about service.
DOUBTFUL = """planned proposed future maintenance undermaintenance repair underrepair construction
    underconstruction standby geplant prévu outage damaged faulty mothballed suspended"""
# In a sentence, each of these is too common to say that an edge is closed or runs both ways.
COMMON = "out off down shut future construction maintenance repair removed both mutual beide"
